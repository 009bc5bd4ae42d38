package io.swarmcast.pipeline;

import io.swarmcast.interval.Calibrator;
import io.swarmcast.interval.HoldoutErrors;
import io.swarmcast.method.auto.Auto;
import io.swarmcast.method.auto.GroupWeights;
import io.swarmcast.task.Outcome;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The hold-out forecasts of a job, which weigh {@code auto}'s members and calibrate every method's
 * distributions.
 */
final class Validation {
  /** What a larger group shares is learned from a sample of its series. */
  private static final int MAX_SERIES = 2_000;

  private record Place(GroupKey group, int method) {}

  private final FitOptions options;
  private final List<Split> splits;
  private final List<Outcome<List<HoldoutForecasts>>> outcomes;

  Validation(
      FitOptions options,
      List<ValidateUnit> units,
      List<Outcome<List<HoldoutForecasts>>> outcomes) {
    this.options = options;
    this.splits = units.stream().map(unit -> unit.assignment().split()).toList();
    this.outcomes = outcomes;
  }

  private HoldoutForecasts of(int split, int method) {
    return of(outcomes.get(split), method);
  }

  private static HoldoutForecasts of(Outcome<List<HoldoutForecasts>> outcome, int method) {
    return outcome.completed().map(all -> all.get(method)).orElse(HoldoutForecasts.NONE);
  }

  /**
   * Each group's sample of positions, in the order of the ids. Cohorts stay apart, since a later
   * one's errors would tell an earlier one its future.
   */
  private Map<GroupKey, List<Integer>> samples(IntUnaryOperator season) {
    return IntStream.range(0, splits.size())
        .boxed()
        .sorted(Comparator.comparing(index -> splits.get(index).id()))
        .collect(
            Collectors.groupingBy(
                index -> GroupKey.of(splits.get(index), season.applyAsInt(index)),
                LinkedHashMap::new,
                Collectors.collectingAndThen(Collectors.toList(), this::sample)));
  }

  /** By a hash of the ids, since a stride could fall in step with a pattern in them. */
  private List<Integer> sample(List<Integer> group) {
    if (group.size() <= MAX_SERIES) {
      return group;
    }
    double[] draws =
        group.stream()
            .mapToDouble(
                index -> options.seed().with(splits.get(index).id()).with("sample").rng().uniform())
            .toArray();
    double bound = DoubleStream.of(draws).sorted().skip(MAX_SERIES - 1).findFirst().orElseThrow();
    return IntStream.range(0, draws.length)
        .filter(i -> draws[i] <= bound)
        .mapToObj(group::get)
        .toList();
  }

  List<WeighUnit> weighUnits() {
    List<WeighUnit> units = new ArrayList<>();
    for (int m = 0; m < options.methods().size(); m++) {
      int method = m;
      if (options.methods().get(method) instanceof Auto auto) {
        samples(index -> of(index, method).season())
            .forEach(
                (key, sample) ->
                    units.add(
                        new WeighUnit(
                            key,
                            method,
                            auto,
                            sample.stream().map(index -> of(index, method).members()).toList(),
                            options.horizon(),
                            options.seed())));
      }
    }
    return units;
  }

  Calibrations calibrate(MemberWeights weights) {
    Map<Place, Calibrator> calibrators = calibrators(weights);
    Calibrations all = new Calibrations(new ArrayList<>(), new HashMap<>());
    for (int split = 0; split < splits.size(); split++) {
      Outcome<List<HoldoutForecasts>> outcome = outcomes.get(split);
      List<Calibrations.Entry> entries = new ArrayList<>();
      for (int method = 0; method < options.methods().size(); method++) {
        HoldoutForecasts held = of(outcome, method);
        if (weights.of(GroupKey.of(splits.get(split), held.season()), method)
            instanceof Outcome.Failed<GroupWeights> failed) {
          all.failures().put(split, "the weighing of its group failed: " + failed.reason());
        }
        entries.add(
            options.needsHoldout(options.methods().get(method))
                ? entry(
                    held,
                    weightsOf(split, method, held, weights),
                    calibrators.get(new Place(GroupKey.of(splits.get(split), 0), method)))
                : Calibrations.Entry.NONE);
      }
      all.entries().add(List.copyOf(entries));
      if (outcome instanceof Outcome.Failed<List<HoldoutForecasts>> failed) {
        all.failures().put(split, failed.reason());
      }
    }
    return all;
  }

  private Calibrations.Entry entry(
      HoldoutForecasts held, Auto.@Nullable Weights weights, @Nullable Calibrator calibrator) {
    HoldoutErrors errors = held.errors(weights, options.horizon());
    return new Calibrations.Entry(
        weights,
        calibrator == null ? null : calibrator.calibrate(errors),
        held.score(errors),
        options.keepsErrors()
            ? errors.signed().stream().flatMapToDouble(DoubleStream::of).toArray()
            : Calibrations.Entry.NONE.errors());
  }

  private Auto.@Nullable Weights weightsOf(
      int split, int method, HoldoutForecasts held, MemberWeights weights) {
    return weights.of(GroupKey.of(splits.get(split), held.season()), method)
            instanceof Outcome.Completed<GroupWeights> found
        ? found.value().of(held.members())
        : null;
  }

  private Map<Place, Calibrator> calibrators(MemberWeights weights) {
    Map<Place, Calibrator> calibrators = new HashMap<>();
    for (int m = 0; m < options.methods().size() && options.calibrates(); m++) {
      int method = m;
      samples(index -> 0)
          .forEach(
              (key, sample) ->
                  calibrators.put(
                      new Place(key, method),
                      new Calibrator(
                          sample.stream()
                              .map(
                                  split -> {
                                    HoldoutForecasts held = of(split, method);
                                    return held.errors(
                                        weightsOf(split, method, held, weights), options.horizon());
                                  })
                              .toList(),
                          options.horizon())));
    }
    return calibrators;
  }
}
