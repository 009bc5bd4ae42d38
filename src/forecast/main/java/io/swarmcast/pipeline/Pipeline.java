package io.swarmcast.pipeline;

import io.swarmcast.core.Settings;
import io.swarmcast.core.setting.JobSettings;
import io.swarmcast.task.Workflow;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The steps of a forecast or a backtest, in order. A {@link SeriesRun} carries each series through
 * them.
 *
 * @param timeLimit null for none
 */
public record Pipeline(FitOptions options, @Nullable Duration timeLimit) {
  /** Turns a split's result, as soon as it is final, into what the job's owner may have early. */
  public interface Early {
    Optional<?> of(Split split, SplitResult result);
  }

  private static final Early NOTHING = (split, result) -> Optional.empty();

  public static Pipeline of(FitOptions options, Settings settings) {
    return new Pipeline(options, settings.get(JobSettings.TIME_LIMIT).orElse(null));
  }

  private List<Step> steps(Early early) {
    boolean holdsOut = options.needsHoldout();
    return List.of(
        new SetHoldoutAside(options),
        new SampleRows(stage("hold-out sampling", 0.07)),
        new FitPooledModels(stage("hold-out pooling", 0.25)),
        new ForecastHoldout(stage("validating", 0.5)),
        new WeighGroup(stage("weighing", 0.52), options),
        new Calibrate(options),
        new SampleRows(stage("sampling", holdsOut ? 0.55 : 0.1)),
        new FitPooledModels(stage("pooling", holdsOut ? 0.7 : 0.3)),
        new FitSeries(stage("fitting", 1), early));
  }

  /**
   * Under a time limit, a cheap method runs first and in full, so that every split has an answer.
   */
  private List<Step> baselineSteps() {
    FitOptions cheap = options.asBaseline();
    return timeLimit == null
        ? List.of()
        : List.of(
            new SetHoldoutAside(cheap),
            new ForecastHoldout(new Stage("baseline hold-out", 0.02, null)),
            new Calibrate(cheap),
            new FitSeries(new Stage("baseline", 0.04, null), NOTHING));
  }

  private Stage stage(String name, double progress) {
    return new Stage(name, progress, timeLimit);
  }

  /** The outcome of each split, in order. Donors have none. */
  public Workflow<List<SplitOutcome>> run(List<Split> splits) {
    return run(splits, NOTHING);
  }

  public Workflow<List<SplitOutcome>> run(List<Split> splits, Early early) {
    Workflow<List<SeriesRun>> flow =
        Workflow.done(splits.stream().map(split -> SeriesRun.of(split, options)).toList());
    for (Step step : Stream.concat(baselineSteps().stream(), steps(early).stream()).toList()) {
      flow = flow.then(step::run);
    }
    return flow.map(
        runs ->
            runs.stream().map(SeriesRun::outcome).filter(one -> !one.split().isDonor()).toList());
  }
}
