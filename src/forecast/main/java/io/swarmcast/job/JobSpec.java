package io.swarmcast.job;

import io.swarmcast.core.Settings;
import io.swarmcast.hierarchy.Reconciler;
import io.swarmcast.series.Series;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * A forecast, a backtest or a prediction, without its series. The command line, HTTP and Kafka all
 * describe a job with it.
 *
 * @param methods just one for a forecast
 * @param model the one that a prediction uses
 */
public record JobSpec(
    Kind kind, int horizon, List<String> methods, Settings settings, @Nullable SavedModel model) {
  public JobSpec(Kind kind, int horizon, List<String> methods, Settings settings) {
    this(kind, horizon, methods, settings, null);
  }

  /** Its settings give a file's columns the roles that they had in training. */
  public static JobSpec predicting(SavedModel model, @Nullable Integer horizon, Settings given) {
    return new JobSpec(
        Kind.PREDICT,
        horizon == null ? model.horizon() : horizon,
        List.of(model.method()),
        model.withRoles(given),
        model);
  }

  /** What the job does. */
  public enum Kind {
    FORECAST,
    EVALUATE,
    PREDICT;

    public String title() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  public Request<ForecastResult> forecast(List<Series> series) {
    return model != null
        ? PredictRequest.of(model, series).withSettings(settings).withHorizon(horizon)
        : ForecastRequest.of(series, horizon).withSettings(settings).withMethod(methods.get(0));
  }

  public EvaluateRequest evaluate(List<Series> series) {
    return EvaluateRequest.of(series, horizon, methods).withSettings(settings);
  }

  public Request<?> request(List<Series> series) {
    return kind == Kind.EVALUATE ? evaluate(series) : forecast(series);
  }

  /** Refuses what would be refused with any series. */
  public void check() {
    if (model == null) {
      request(List.of(Series.of("any", 0)));
    }
    Reconciler.Rule.from(settings);
  }
}
