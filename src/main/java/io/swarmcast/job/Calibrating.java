package io.swarmcast.job;

import io.swarmcast.model.Calibration;
import io.swarmcast.model.Calibrator;
import io.swarmcast.model.Prediction;
import io.swarmcast.prepare.Gaps;
import io.swarmcast.prepare.Outliers;
import io.swarmcast.series.Series;
import io.swarmcast.stats.Mean;
import io.swarmcast.task.Outcome;
import io.swarmcast.task.Workflow;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Fits cases and, where intervals are wanted, an earlier cut of each, whose errors set their width.
 */
record Calibrating(Fitting fitting) {
  private static final int FEWEST_VALUES = 6;

  <R> Workflow<R> start(Function<List<Outcome<Trial>>, R> gather) {
    List<Case> cases = fitting.cases();
    if (!fitting.options().calibrates()) {
      return fitting.start(outcomes -> new Workflow.Finished<>(gather.apply(outcomes)));
    }
    List<Case> earlier = cases.stream().map(one -> one.calibration(fitting.horizon())).toList();
    return new Fitting(
            Stream.concat(cases.stream(), earlier.stream()).toList(),
            fitting.methods(),
            fitting.repeats(),
            fitting.horizon(),
            fitting.options(),
            fitting.keepsModels())
        .start(
            outcomes ->
                new Workflow.Finished<>(
                    gather.apply(
                        calibrate(
                            outcomes.subList(0, cases.size()),
                            earlier,
                            outcomes.subList(cases.size(), outcomes.size())))));
  }

  private List<Outcome<Trial>> calibrate(
      List<Outcome<Trial>> outcomes, List<Case> earlier, List<Outcome<Trial>> trials) {
    List<Outcome<Trial>> calibrated = new ArrayList<>(outcomes);
    // By round, since a later window's errors would tell an earlier one its future; and in id
    // order.
    Map<Integer, List<Integer>> rounds =
        IntStream.range(0, earlier.size())
            .boxed()
            .sorted(Comparator.comparing(index -> earlier.get(index).series().id()))
            .collect(Collectors.groupingBy(index -> earlier.get(index).round()));
    for (List<Integer> round : rounds.values()) {
      List<List<Calibration>> byMethod =
          IntStream.range(0, fitting.methods().size())
              .mapToObj(
                  method ->
                      Calibrator.calibrate(
                          round.stream()
                              .map(index -> errors(earlier.get(index), trials.get(index), method))
                              .toList(),
                          fitting.horizon()))
              .toList();
      for (int i = 0; i < round.size(); i++) {
        int member = i;
        if (outcomes.get(round.get(i)) instanceof Outcome.Completed<Trial> completed) {
          calibrated.set(
              round.get(i),
              new Outcome.Completed<>(
                  completed
                      .value()
                      .changed((method, run) -> run.calibrated(byMethod.get(method).get(member)))));
        }
      }
    }
    return calibrated;
  }

  /** The held-out values. One mistyped figure among them would widen every interval many times. */
  private static double[] withoutOutliers(Case one, Trial trial) {
    int season = trial.season();
    int from = (int) Math.max(0, one.training() - Math.max(100, 4L * season));
    Series recent = one.series().from(from);
    double[] cleaned =
        recent.gaps() == recent.length()
            ? recent.values()
            : Outliers.replace(Gaps.fill(recent.values(), season), trial.seasons());
    return IntStream.range(one.training() - from, cleaned.length)
        .mapToDouble(t -> Double.isNaN(recent.value(t)) ? Double.NaN : cleaned[t])
        .toArray();
  }

  private Calibrator.Errors errors(Case one, Outcome<Trial> outcome, int method) {
    List<double[]> byOrigin = new ArrayList<>();
    Mean plain = new Mean();
    // A fit to a handful of values says nothing of the method, only of its fallback.
    if (outcome instanceof Outcome.Completed<Trial> completed && one.training() >= FEWEST_VALUES) {
      double[] actual = withoutOutliers(one, completed.value());
      for (int o = 0; o < one.origins().length; o++) {
        int origin = one.origins()[o];
        Prediction prediction = completed.value().runs().get(0).get(method).predictions().get(o);
        double[] errors = new double[Math.min(fitting.horizon(), one.series().length() - origin)];
        for (int step = 0; step < errors.length; step++) {
          double value = actual[origin - one.training() + step];
          errors[step] = Math.abs(value - prediction.values()[step]) / prediction.scales()[step];
          plain.add(Math.abs(value - prediction.plain()[step]) / prediction.scales()[step]);
        }
        byOrigin.add(errors);
      }
    }
    return new Calibrator.Errors(
        byOrigin,
        plain.value(),
        (double) (one.series().length() - one.training()) / fitting.horizon());
  }
}
