package io.swarmcast.pipeline;

import io.swarmcast.interval.Calibration;
import io.swarmcast.interval.Calibrator;
import io.swarmcast.interval.HoldoutErrors;
import io.swarmcast.method.auto.Auto;
import io.swarmcast.task.Outcome;
import java.util.ArrayList;
import java.util.Comparator;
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

  List<Outcome<SplitResult>> calibrate(List<Outcome<SplitResult>> fits, MemberWeights weights) {
    List<Outcome<SplitResult>> calibrated = new ArrayList<>(fits);
    for (List<Integer> group : groups(index -> 0).values()) {
      for (int m = 0; m < options.methods().size(); m++) {
        if (options.needsHoldout(options.methods().get(m))) {
          calibrate(calibrated, group, m, weights);
        }
      }
    }
    // Going on without a hold-out would give other bytes than a run in which it worked.
    for (int index = 0; index < Math.min(fits.size(), outcomes.size()); index++) {
      if (outcomes.get(index) instanceof Outcome.Failed<List<HoldoutForecasts>> failed) {
        calibrated.set(index, new Outcome.Failed<>(failed.reason()));
      }
    }
    return calibrated;
  }

  private void calibrate(
      List<Outcome<SplitResult>> fits, List<Integer> group, int method, MemberWeights weights) {
    List<HoldoutErrors> errors =
        group.stream()
            .map(index -> of(index, method).errors(weights.of(index, method), options.horizon()))
            .toList();
    List<Calibration> calibrations =
        options.calibrates() ? Calibrator.calibrate(errors, options.horizon()) : List.of();
    for (int i = 0; i < group.size(); i++) {
      if (group.get(i) >= fits.size()) {
        continue;
      }
      Calibration calibration = calibrations.isEmpty() ? null : calibrations.get(i);
      HoldoutScore score = of(group.get(i), method).score(errors.get(i));
      fits.set(
          group.get(i),
          fits.get(group.get(i))
              .map(
                  result ->
                      result.changed(
                          (other, run) ->
                              other == method ? run.validated(calibration, score) : run)));
    }
  }
}
