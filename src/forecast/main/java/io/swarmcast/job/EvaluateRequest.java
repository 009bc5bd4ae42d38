package io.swarmcast.job;

import io.swarmcast.core.Internal;
import io.swarmcast.core.PublicApi;
import io.swarmcast.core.RefusedException;
import io.swarmcast.core.Settings;
import io.swarmcast.core.Text;
import io.swarmcast.core.setting.JobSettings;
import io.swarmcast.core.setting.Setting;
import io.swarmcast.method.catalog.Methods;
import io.swarmcast.series.Series;
import io.swarmcast.task.Workflow;
import java.util.HashSet;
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
    if (methods.isEmpty() || new HashSet<>(methods).size() < methods.size()) {
      throw new RefusedException(
          "the methods cannot be "
              + Text.quote(String.join(",", methods))
              + ". Name at least one, and each only once.");
    }
    methods.forEach(method -> Methods.named(method, settings));
    for (Setting<?> setting :
        List.of(JobSettings.PERIODS, JobSettings.PATHS, JobSettings.WORKBOOK)) {
      if (!settings.isDefault(setting)) {
        throw RefusedException.of(
            "%s is for a forecast, and not for a backtest. Leave it out; cumulative scores totals.",
            setting.key());
      }
    }
  }

  /** One hold-out of {@code horizon} values, with the default settings. */
  public static EvaluateRequest of(List<Series> series, int horizon, List<String> methods) {
    return new EvaluateRequest(series, horizon, methods, Settings.defaults());
  }

  @Override
  public EvaluateRequest with(String key, Object value) {
    return withSettings(settings.with(key, value));
  }

  /** Tests on this many hold-outs, each with a fit of its own. */
  public EvaluateRequest withWindows(int count) {
    return with(JobSettings.EVALUATE_WINDOWS.key(), count);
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
