package io.swarmcast.job;

import io.swarmcast.backtest.Backtest;
import io.swarmcast.core.Internal;
import io.swarmcast.core.PublicApi;
import io.swarmcast.core.Settings;
import io.swarmcast.core.setting.JobSettings;
import io.swarmcast.core.setting.OptimiseSettings;
import io.swarmcast.method.catalog.Methods;
import io.swarmcast.series.Series;
import io.swarmcast.task.Workflow;
import io.swarmcast.tune.TuneResult;
import io.swarmcast.tune.TuneSetup;
import io.swarmcast.tune.TuneWork;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;

/**
 * Asks for a method's best settings on some series, as backtests find them.
 *
 * <pre>{@code
 * TuneResult tuned = engine.submit(TuneRequest.of(series, 12, "pso-mismo")).await();
 * ForecastRequest.of(series, 12).withSettings(tuned.settings()).withMethod("pso-mismo");
 * }</pre>
 */
@PublicApi
public final class TuneRequest implements Request<TuneResult>, SearchingOptions<TuneRequest> {
  private final List<Series> series;
  private final int horizon;
  private final String method;
  private final Settings settings;

  private TuneRequest(List<Series> series, int horizon, String method, Settings settings) {
    this.series = RequestChecks.checked(series, horizon, settings);
    this.horizon = horizon;
    this.method = method;
    this.settings = settings;
    var unused = Methods.named(method, settings);
    TuneSetup.check(method, settings);
  }

  /** A particle swarm with a budget of 48, in the method's own space. */
  public static TuneRequest of(List<Series> series, int horizon, String method) {
    return new TuneRequest(series, horizon, method, Settings.defaults());
  }

  @Override
  public TuneRequest with(String key, Object value) {
    return withSettings(settings.with(key, value));
  }

  /**
   * The same request with all its settings replaced. They are the defaults that a candidate must
   * beat.
   */
  public TuneRequest withSettings(Settings replacement) {
    return new TuneRequest(series, horizon, method, replacement);
  }

  /**
   * What may vary, each as {@code KEY=LO..HI} or {@code KEY=A|B|C}, in the place of the method's
   * own space.
   */
  public TuneRequest withSpace(String... ranges) {
    return with(OptimiseSettings.TUNE_SPACE.key(), List.of(ranges));
  }

  /** How many windows the search has, and how many later ones confirm its winner. */
  public TuneRequest withWindows(int searched, int confirming) {
    return with(JobSettings.EVALUATE_WINDOWS.key(), searched)
        .with(OptimiseSettings.TUNE_CONFIRM_WINDOWS.key(), confirming);
  }

  /**
   * Tunes by a column of a backtest's summary, such as "wape", or by a {@link
   * io.swarmcast.plugin.LossPlugin}.
   */
  public TuneRequest withMeasure(String name) {
    return with(JobSettings.EVALUATE_MEASURE.key(), name);
  }

  public Settings settings() {
    return settings;
  }

  TuneSetup setup() {
    return TuneSetup.of(series, horizon, method, settings);
  }

  @Override
  @Internal
  public Workflow<TuneResult> workflow() {
    TuneSetup setup = setup();
    // What a backtest would refuse is refused now, and not in the middle of the job.
    var unused = JobWork.of(backtestOf(setup.series(), List.of(method), setup.settings()));
    AtomicInteger partitions = new AtomicInteger();
    return TuneWork.of(
        setup,
        (some, methods, own) -> {
          JobSeries all = backtestOf(some, methods, own);
          return WholeResults.outcomesOfBacktest(
                  all.after(partitions.getAndAdd(all.partitions().count())))
              .map(Backtest.Result::of);
        });
  }

  private JobSeries backtestOf(List<Series> some, List<String> methods, Settings own) {
    return JobSeries.of(new JobSpec(JobSpec.Kind.EVALUATE, horizon, methods, own), some);
  }
}
