package io.swarmcast.pipeline;

import static java.util.Objects.requireNonNull;

import io.swarmcast.core.LazyList;
import io.swarmcast.core.Settings;
import io.swarmcast.method.Method;
import io.swarmcast.stats.Moments;
import io.swarmcast.task.Outcome;
import io.swarmcast.task.Workflow;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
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

  /**
   * The outcome of each split, in order. Those that only lend their values come last, and have
   * none.
   */
  public Workflow<List<Outcome<SplitResult>>> run(List<Split> splits) {
    return run(splits, (position, result) -> Optional.empty());
  }

  /** {@code early} is given each split's result as soon as that is final. */
  public Workflow<List<Outcome<SplitResult>>> run(
      List<Split> splits, Workflow.Early<SplitResult> early) {
    return baseline(splits)
        .then(
            baseline ->
                validate(splits)
                    .then(
                        validation ->
                            weigh(validation)
                                .then(
                                    weights ->
                                        fit(splits, validation.calibrate(weights), early)
                                            .map(fits -> orBaseline(fits, baseline)))));
  }

  /**
   * Under a time limit, a cheap method runs first and in full, so that every split has an answer.
   */
  private Workflow<List<Outcome<SplitResult>>> baseline(List<Split> splits) {
    if (timeLimit == null) {
      return Workflow.done(List.of());
    }
    FitOptions cheap = options.asBaseline();
    List<ValidateUnit> holdouts =
        holdouts(splits, cheap).stream().map(held -> new ValidateUnit(held, List.of())).toList();
    return Workflow.stage("baseline hold-out", 0.02, null, holdouts)
        .then(
            validated ->
                Workflow.stage(
                        "baseline",
                        0.04,
                        null,
                        splits.stream()
                            .filter(split -> !split.onlyLends())
                            .map(split -> new FitUnit(new Assignment(split, cheap), List.of()))
                            .toList())
                    .map(
                        fits ->
                            new Validation(cheap, holdouts, validated)
                                .calibrate(MemberWeights.NONE)
                                .applyTo(fits)));
  }

  /** Fits the methods without the end of each training part, and forecasts that end. */
  private Workflow<Validation> validate(List<Split> splits) {
    List<Assignment> holdouts = holdouts(splits, options);
    return pool(holdouts, "hold-out ", 0.07, 0.25)
        .then(
            pooled -> {
              List<ValidateUnit> units =
                  holdouts.stream().map(held -> new ValidateUnit(held, pooled.of(held))).toList();
              return Workflow.stage("validating", 0.5, timeLimit, units)
                  .map(outcomes -> new Validation(options, units, outcomes));
            });
  }

  /** Learns the weights of {@code auto}'s members for each group. */
  private Workflow<MemberWeights> weigh(Validation validation) {
    List<WeighUnit> units = validation.weighUnits();
    return Workflow.stage("weighing", 0.52, timeLimit, units)
        .map(outcomes -> MemberWeights.of(units, outcomes));
  }

  /** Fits every method to the whole of each training part, and forecasts from its origins. */
  private Workflow<List<Outcome<SplitResult>>> fit(
      List<Split> splits, Calibrations calibrations, Workflow.Early<SplitResult> early) {
    List<Assignment> asked =
        IntStream.range(0, splits.size())
            .mapToObj(index -> calibrations.assign(index, splits.get(index), options))
            .toList();
    boolean validated = options.methods().stream().anyMatch(options::needsHoldout);
    return pool(asked, "", validated ? 0.55 : 0.1, validated ? 0.7 : 0.3)
        .then(
            pooled ->
                Workflow.stage(
                    "fitting",
                    1,
                    timeLimit,
                    asked.stream()
                        .filter(one -> !one.split().onlyLends())
                        .map(one -> new FitUnit(one, pooled.of(one)))
                        .toList(),
                    (split, fit) ->
                        calibrations
                            .applyTo(split, new Outcome.Completed<>(fit))
                            .completed()
                            .flatMap(result -> early.of(split, result))))
        .map(calibrations::applyTo);
  }

  private List<Outcome<SplitResult>> orBaseline(
      List<Outcome<SplitResult>> fits, List<Outcome<SplitResult>> baseline) {
    List<Method> cheap = options.asBaseline().methods();
    return baseline.isEmpty()
        ? fits
        : LazyList.of(
            fits.size(),
            index -> {
              Outcome<SplitResult> fit = fits.get(index);
              return fit instanceof Outcome.OutOfTime<SplitResult>
                  ? baseline
                      .get(index)
                      .map(
                          result ->
                              result.changed(
                                  (method, run) ->
                                      options.methods().get(method).equals(cheap.get(method))
                                          ? run
                                          : run.cutShort()))
                  : fit;
            });
  }

  /** Two stages: each series gives its rows, and then each group fits the models that it shares. */
  private Workflow<PooledFits> pool(
      List<Assignment> assignments, String prefix, double sampled, double pooled) {
    List<SampleUnit> sampling = SampleUnit.of(assignments);
    return Workflow.stage(prefix + "sampling", sampled, timeLimit, sampling)
        .then(
            samples -> {
              Groups groups = new Groups(sampling, samples);
              List<PoolUnit> units = groups.poolUnits();
              return Workflow.stage(prefix + "pooling", pooled, timeLimit, units)
                  .map(fits -> new PooledFits(groups, units, fits));
            });
  }

  /** One for each split, or none if no method needs them. */
  private static List<Assignment> holdouts(List<Split> splits, FitOptions options) {
    if (options.methods().stream().noneMatch(options::needsHoldout)) {
      return List.of();
    }
    Map<GroupKey, Holdout> byGroup = new HashMap<>();
    splits.stream()
        .collect(Collectors.groupingBy(split -> GroupKey.of(split, 0)))
        .forEach(
            (key, group) -> {
              double usual =
                  Moments.median(
                      group.stream()
                          .mapToDouble(
                              split -> Math.min(split.shared(), options.histories().maxHistory()))
                          .toArray());
              byGroup.put(key, Holdout.of((int) usual, group.size(), options.horizon()));
            });
    FitOptions probes = options.forHoldout();
    return splits.stream()
        .map(
            split ->
                new Assignment(
                    split.holdingOut(requireNonNull(byGroup.get(GroupKey.of(split, 0)))), probes))
        .toList();
  }
}
