package io.swarmcast.pipeline;

import io.swarmcast.core.Settings;
import io.swarmcast.method.Method;
import io.swarmcast.task.Outcome;
import io.swarmcast.task.Workflow;
import java.time.Duration;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The stages of a forecast or a backtest, in order. Each returns a value for those after it.
 *
 * @param timeLimit null for none
 */
public record Pipeline(FitOptions options, @Nullable Duration timeLimit) {
  public static Pipeline of(FitOptions options, Settings settings) {
    return new Pipeline(
        options, settings.isNone("time-limit") ? null : settings.duration("time-limit"));
  }

  /** The outcome of each split, in order. */
  public Workflow<List<Outcome<SplitResult>>> run(List<Split> asked) {
    List<Split> splits = withHoldouts(asked);
    return baseline(splits)
        .then(
            baseline ->
                sample(splits)
                    .then(this::pool)
                    .then(pooled -> fit(splits, pooled))
                    .map(fits -> orBaseline(fits, baseline))
                    .map(fits -> calibrate(splits, fits)));
  }

  private List<Split> withHoldouts(List<Split> asked) {
    return options.calibrates()
        ? Stream.concat(
                asked.stream(), asked.stream().map(split -> split.holdout(options.horizon())))
            .toList()
        : asked;
  }

  /**
   * Under a time limit, a cheap method runs first and in full, so that every split has an answer.
   */
  private Workflow<List<Outcome<SplitResult>>> baseline(List<Split> splits) {
    FitOptions cheap = options.asBaseline();
    return timeLimit == null
        ? Workflow.done(List.of())
        : Workflow.stage(
            "baseline",
            0.05,
            null,
            splits.stream().map(split -> new FitUnit(split, cheap, List.of())).toList());
  }

  /** Draws the rows that each series gives to its group. */
  private Workflow<Groups> sample(List<Split> splits) {
    List<SampleUnit> units = SampleUnit.of(splits, options);
    return Workflow.stage("sampling", 0.1, timeLimit, units)
        .map(samples -> new Groups(units, samples));
  }

  /** Fits the models that a group shares. */
  private Workflow<PooledFits> pool(Groups groups) {
    List<PoolUnit> units = groups.poolUnits(options);
    return Workflow.stage("pooling", 0.3, timeLimit, units)
        .map(fits -> new PooledFits(groups, units, fits));
  }

  /** Fits every method to each split, and forecasts from its origins. */
  private Workflow<List<Outcome<SplitResult>>> fit(List<Split> splits, PooledFits pooled) {
    return Workflow.stage(
        "fitting",
        1,
        timeLimit,
        splits.stream().map(split -> new FitUnit(split, options, pooled.of(split))).toList());
  }

  private List<Outcome<SplitResult>> orBaseline(
      List<Outcome<SplitResult>> fits, List<Outcome<SplitResult>> baseline) {
    List<Method> cheap = options.asBaseline().methods();
    return IntStream.range(0, fits.size())
        .mapToObj(
            index ->
                fits.get(index) instanceof Outcome.OutOfTime<SplitResult>
                    ? baseline
                        .get(index)
                        .map(
                            result ->
                                result.changed(
                                    (method, run) ->
                                        options.methods().get(method).equals(cheap.get(method))
                                            ? run
                                            : run.cutShort()))
                    : fits.get(index))
        .toList();
  }

  /** Sets the intervals from the errors of the hold-outs, and drops those. */
  private List<Outcome<SplitResult>> calibrate(
      List<Split> splits, List<Outcome<SplitResult>> fits) {
    int asked = splits.size() / 2;
    return options.calibrates()
        ? new IntervalCalibration(options)
            .calibrate(
                fits.subList(0, asked),
                splits.subList(asked, splits.size()),
                fits.subList(asked, splits.size()))
        : fits;
  }
}
