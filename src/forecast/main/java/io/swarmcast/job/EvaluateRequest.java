package io.swarmcast.job;

import io.swarmcast.core.Internal;
import io.swarmcast.core.PublicApi;
import io.swarmcast.core.RefusedException;
import io.swarmcast.core.Settings;
import io.swarmcast.core.Text;
import io.swarmcast.core.setting.JobSettings;
import io.swarmcast.core.setting.Setting;
import io.swarmcast.method.catalog.Variant;
import io.swarmcast.series.Series;
import io.swarmcast.task.Workflow;
import java.util.List;

/**
 * Asks for a backtest of some methods. The {@code evaluate} settings give its windows and repeats.
 */
@PublicApi
public final class EvaluateRequest
    implements Request<Evaluation>, TrainingOptions<EvaluateRequest> {
  private final List<Series> series;
  private final int horizon;
  private final List<String> methods;
  private final Settings settings;

  private EvaluateRequest(
      List<Series> series, int horizon, List<String> methods, Settings settings) {
    this.series = RequestChecks.checked(series, horizon, settings);
    this.horizon = horizon;
    this.methods = List.copyOf(methods);
    this.settings = settings;
    List<Variant> variants = methods.stream().map(Variant::parse).toList();
    if (methods.isEmpty()
        || variants.stream().map(Variant::label).distinct().count() < methods.size()) {
      throw new RefusedException(
          "the methods cannot be "
              + Text.quote(String.join(",", methods))
              + ". Name at least one, and each only once. To run one twice, give it labels and settings, as in small=mimo[fnn.hidden-units=2].");
    }
    variants.forEach(variant -> variant.under(settings));
    for (Setting<?> setting :
        List.of(JobSettings.PERIODS, JobSettings.PATHS, JobSettings.WORKBOOK)) {
      if (!settings.isDefault(setting)) {
        throw RefusedException.of(
            "%s is for a forecast, and not for a backtest. Leave it out; cumulative scores totals.",
            setting.key());
      }
    }
  }

  /**
   * One hold-out of {@code horizon} values, with the default settings. A method may have a label
   * and settings of its own, as in {@code small=mimo[fnn.hidden-units=2]}.
   */
  public static EvaluateRequest of(List<Series> series, int horizon, List<String> methods) {
    return new EvaluateRequest(series, horizon, methods, Settings.defaults());
  }

  @Override
  public EvaluateRequest with(String key, Object value) {
    return withSettings(settings.with(key, value));
  }

  /** Tests on this many hold-outs. */
  public EvaluateRequest withWindows(int count) {
    return with(JobSettings.EVALUATE_WINDOWS.key(), count);
  }

  /**
   * The windows run forward from this time, which is the last that the first fit sees: a date or a
   * time in ISO form, or a number for series without dates.
   */
  public EvaluateRequest withFirstCutoff(String time) {
    return with(JobSettings.EVALUATE_FIRST_CUTOFF.key(), time);
  }

  /** Lets each fit serve so many windows, as a saved model would. */
  public EvaluateRequest withRefitEvery(int windows) {
    return with(JobSettings.EVALUATE_REFIT_EVERY.key(), windows);
  }

  /**
   * Ranks the methods by a column of the summary, such as "wape", or by a {@link
   * io.swarmcast.plugin.LossPlugin}.
   */
  public EvaluateRequest withMeasure(String name) {
    return with(JobSettings.EVALUATE_MEASURE.key(), name);
  }

  /** The same request with all its settings replaced. */
  public EvaluateRequest withSettings(Settings replacement) {
    return new EvaluateRequest(series, horizon, methods, replacement);
  }

  public List<Series> series() {
    return series;
  }

  public int horizon() {
    return horizon;
  }

  public List<String> methods() {
    return methods;
  }

  public Settings settings() {
    return settings;
  }

  @Override
  @Internal
  public Workflow<Evaluation> workflow() {
    return WholeResults.backtest(
        JobSeries.of(new JobSpec(JobSpec.Kind.EVALUATE, horizon, methods, settings), series));
  }
}
