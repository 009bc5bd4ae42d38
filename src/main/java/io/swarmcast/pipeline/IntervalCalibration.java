package io.swarmcast.pipeline;

import io.swarmcast.interval.Calibration;
import io.swarmcast.interval.Calibrator;
import io.swarmcast.interval.Prediction;
import io.swarmcast.prepare.Gaps;
import io.swarmcast.prepare.Outliers;
import io.swarmcast.series.History;
import io.swarmcast.stats.Mean;
import io.swarmcast.task.Outcome;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Gives each fit the calibration that the errors of the hold-outs call for. */
record IntervalCalibration(FitOptions options) {
  private static final int MIN_VALUES = 6;

  List<Outcome<SplitResult>> calibrate(
      List<Outcome<SplitResult>> outcomes,
      List<Split> holdouts,
      List<Outcome<SplitResult>> holdoutFits) {
    List<Outcome<SplitResult>> calibrated = new ArrayList<>(outcomes);
    // By window, since a later window's errors would tell an holdouts split its future; and in id
    // order.
    Map<Integer, List<Integer>> windows =
        IntStream.range(0, holdouts.size())
            .boxed()
            .sorted(Comparator.comparing(index -> holdouts.get(index).id()))
            .collect(Collectors.groupingBy(index -> holdouts.get(index).window()));
    for (List<Integer> window : windows.values()) {
      List<List<Calibration>> byMethod =
          IntStream.range(0, options.methods().size())
              .mapToObj(
                  method ->
                      Calibrator.calibrate(
                          window.stream()
                              .map(
                                  index ->
                                      errors(holdouts.get(index), holdoutFits.get(index), method))
                              .toList(),
                          options.horizon()))
              .toList();
      for (int i = 0; i < window.size(); i++) {
        int member = i;
        if (outcomes.get(window.get(i)) instanceof Outcome.Completed<SplitResult> completed) {
          calibrated.set(
              window.get(i),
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
  private static double[] withoutOutliers(Split split, SplitResult result) {
    int season = result.season();
    int from = (int) Math.max(0, split.training() - Math.max(100, 4L * season));
    History recent = split.observed().from(from);
    double[] cleaned =
        !recent.hasValues()
            ? recent.values()
            : Outliers.replace(Gaps.fill(recent.values(), season), result.seasons());
    return IntStream.range(split.training() - from, cleaned.length)
        .mapToDouble(t -> Double.isNaN(recent.values()[t]) ? Double.NaN : cleaned[t])
        .toArray();
  }

  private Calibrator.Errors errors(Split split, Outcome<SplitResult> outcome, int method) {
    List<double[]> byOrigin = new ArrayList<>();
    Mean plain = new Mean();
    // A fit to a handful of values says nothing of the method, only of its fallback.
    if (outcome instanceof Outcome.Completed<SplitResult> completed
        && split.training() >= MIN_VALUES) {
      double[] actual = withoutOutliers(split, completed.value());
      for (int o = 0; o < split.origins().length; o++) {
        int origin = split.origins()[o];
        Prediction prediction = completed.value().runs().get(0).get(method).predictions().get(o);
        double[] errors =
            new double[Math.min(options.horizon(), split.observed().length() - origin)];
        for (int step = 0; step < errors.length; step++) {
          double value = actual[origin - split.training() + step];
          errors[step] = Math.abs(value - prediction.values()[step]) / prediction.scales()[step];
          plain.add(Math.abs(value - prediction.plain()[step]) / prediction.scales()[step]);
        }
        byOrigin.add(errors);
      }
    }
    return new Calibrator.Errors(
        byOrigin,
        plain.value(),
        (double) (split.observed().length() - split.training()) / options.horizon());
  }
}
