package io.swarmcast.job;

import io.swarmcast.core.Settings;
import io.swarmcast.hierarchy.Reconciler;
import io.swarmcast.series.Series;
import java.util.List;
import java.util.Locale;

/**
 * A forecast or a backtest, without its series. The command line, HTTP and Kafka all describe a job
 * with it.
 *
 * @param methods just one for a forecast
 */
public record JobSpec(Kind kind, int horizon, List<String> methods, Settings settings) {
  /** What the job does. */
  public enum Kind {
    FORECAST,
    EVALUATE;

    public String title() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  public ForecastRequest forecast(List<Series> series) {
    return ForecastRequest.of(series, horizon).withSettings(settings).withMethod(methods.get(0));
  }

  public EvaluateRequest evaluate(List<Series> series) {
    return EvaluateRequest.of(series, horizon, methods).withSettings(settings);
  }

  public Request<?> request(List<Series> series) {
    return kind == Kind.FORECAST ? forecast(series) : evaluate(series);
  }

  /** Refuses what would be refused with any series. */
  public void check() {
    request(List.of(Series.of("any", 0)));
    Reconciler.Rule.from(settings);
  }
}
