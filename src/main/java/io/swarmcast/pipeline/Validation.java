package io.swarmcast.pipeline;

import io.swarmcast.interval.Calibration;
import io.swarmcast.interval.Calibrator;
import io.swarmcast.interval.HoldoutErrors;
import io.swarmcast.method.auto.Auto;
import io.swarmcast.task.Outcome;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * The hold-out forecasts of a job, which weigh {@code auto}'s members and calibrate every method's
 * distributions.
 */
final class Validation {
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
    return outcomes
        .get(split)
        .completed()
        .map(all -> all.get(method))
        .orElse(HoldoutForecasts.NONE);
  }

  /**
   * The splits' positions, in the order of their ids. Cohorts stay apart, since a later one's
   * errors would tell an earlier one its future.
   */
  private Map<GroupKey, List<Integer>> groups(IntUnaryOperator season) {
    return IntStream.range(0, splits.size())
        .boxed()
        .sorted(Comparator.comparing(index -> splits.get(index).id()))
        .collect(
            Collectors.groupingBy(
                index -> GroupKey.of(splits.get(index), season.applyAsInt(index)),
                LinkedHashMap::new,
                Collectors.toList()));
  }

  List<WeighUnit> weighUnits() {
    List<WeighUnit> units = new ArrayList<>();
    for (int m = 0; m < options.methods().size(); m++) {
      int method = m;
      if (options.methods().get(method) instanceof Auto auto) {
        groups(index -> of(index, method).season())
            .forEach(
                (key, group) ->
                    units.add(
                        new WeighUnit(
                            key,
                            method,
                            auto,
                            group.stream().mapToInt(Integer::intValue).toArray(),
                            group.stream().map(index -> of(index, method).members()).toList(),
                            options.horizon(),
                            options.seed())));
      }
    }
    return units;
  }

  Calibrations calibrate(MemberWeights weights) {
    Calibrations all = new Calibrations(new HashMap<>(), new HashMap<>(weights.failures()));
    for (List<Integer> group : groups(index -> 0).values()) {
      for (int m = 0; m < options.methods().size(); m++) {
        if (options.needsHoldout(options.methods().get(m))) {
          calibrate(all, group, m, weights);
        }
      }
    }
    for (int index = 0; index < outcomes.size(); index++) {
      if (outcomes.get(index) instanceof Outcome.Failed<List<HoldoutForecasts>> failed) {
        all.failures().put(index, failed.reason());
      }
    }
    return all;
  }

  private void calibrate(Calibrations all, List<Integer> group, int method, MemberWeights weights) {
    List<HoldoutErrors> errors =
        group.stream()
            .map(index -> of(index, method).errors(weights.of(index, method), options.horizon()))
            .toList();
    List<Calibration> calibrations =
        options.calibrates() ? Calibrator.calibrate(errors, options.horizon()) : List.of();
    for (int i = 0; i < group.size(); i++) {
      all.entries()
          .put(
              new MemberWeights.Place(group.get(i), method),
              new Calibrations.Entry(
                  calibrations.isEmpty() ? null : calibrations.get(i),
                  of(group.get(i), method).score(errors.get(i))));
    }
  }
}
