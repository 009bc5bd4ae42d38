package io.swarmcast.backtest;

import io.swarmcast.core.Decimals;
import io.swarmcast.interval.Distribution;
import io.swarmcast.interval.Interval;
import io.swarmcast.interval.Outputs;
import io.swarmcast.stats.IntervalSums;
import io.swarmcast.stats.Mean;
import io.swarmcast.stats.Scales;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * How one method's forecasts did over all series together, and how well their distributions held.
 * NaN means undefined.
 */
public final class DistributionScores {
  /** The quantiles of the calibration plot. */
  public static final List<Double> PLOTTED =
      List.of(0.05, 0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 0.95);

  private final Outputs outputs;

  /** Near the size of the largest value, which keeps sums of huge ones finite. */
  private double unit;

  private final Mean size = new Mean();
  private final Mean error = new Mean();
  private final Mean absoluteError = new Mean();
  private final Mean pinball = new Mean();
  private final Mean scaledPinball = new Mean();
  private final List<Mean> intervals;
  private final List<Mean> coverageByStep;
  private final List<Mean> below = means(PLOTTED.size());

  /** The scores of one series, as they travel. The first few are in its {@code unit}. */
  public record Sums(double unit, double[] totals, int[] counts) {}

  DistributionScores(int horizon, Outputs outputs) {
    this.outputs = outputs;
    intervals = means(2 * outputs.levels().size());
    coverageByStep = means(horizon * outputs.levels().size());
  }

  static Sums sumsOf(SeriesBacktest one, int method, int horizon, Outputs outputs) {
    DistributionScores own = new DistributionScores(horizon, outputs);
    own.unit = one.unit();
    own.measure(one, method, horizon);
    return new Sums(
        own.unit,
        own.all().mapToDouble(Mean::sum).toArray(),
        own.all().mapToInt(Mean::count).toArray());
  }

  private void measure(SeriesBacktest one, int method, int horizon) {
    List<IntervalSums> sums = outputs.levels().stream().map(IntervalSums::new).toList();
    Mean scaled = new Mean();
    one.visit(
        method,
        horizon,
        outputs.cumulative(),
        (distribution, actual, scales) -> {
          addPoints(distribution.forecast(), actual);
          addQuantiles(distribution, actual, scales, scaled);
          addIntervals(distribution, actual, scales, sums);
        });
    scaledPinball.add(scaled.value());
    for (int level = 0; level < sums.size(); level++) {
      intervals.get(2 * level).add(sums.get(level).coverage());
      intervals.get(2 * level + 1).add(sums.get(level).score());
    }
  }

  private List<Mean> inUnits() {
    return List.of(size, error, absoluteError, pinball);
  }

  private Stream<Mean> all() {
    return Stream.of(inUnits(), List.of(scaledPinball), intervals, coverageByStep, below)
        .flatMap(List::stream);
  }

  void add(Sums series) {
    if (series.unit > unit) {
      inUnits().forEach(mean -> mean.scale(unit / series.unit));
      unit = series.unit;
    }
    List<Mean> means = all().toList();
    int scaled = inUnits().size();
    for (int at = 0; at < means.size(); at++) {
      means
          .get(at)
          .add(series.totals[at] * (at < scaled ? series.unit / unit : 1), series.counts[at]);
    }
  }

  private static List<Mean> means(int count) {
    return Stream.generate(Mean::new).limit(count).toList();
  }

  private void addPoints(double[] forecast, double[] actual) {
    for (int step = 0; step < actual.length; step++) {
      size.add(Math.abs(actual[step] / unit));
      error.add(forecast[step] / unit - actual[step] / unit);
      absoluteError.add(Math.abs(forecast[step] / unit - actual[step] / unit));
    }
  }

  private void addQuantiles(
      Distribution distribution, double[] actual, Scales scales, Mean scaled) {
    for (double share : outputs.quantiles()) {
      double[] quantile = distribution.quantile(share);
      for (int step = 0; step < actual.length; step++) {
        double miss = actual[step] / unit - quantile[step] / unit;
        double loss = pinball(miss, share);
        pinball.add(loss);
        scaled.add(loss / (scales.seasonal() / unit));
      }
    }
    for (int i = 0; i < PLOTTED.size() && outputs.needCalibration(); i++) {
      double[] quantile = distribution.quantile(PLOTTED.get(i));
      for (int step = 0; step < actual.length; step++) {
        // A tie, which counts have often, counts half.
        below.get(i).add(50 + 50 * Math.signum(quantile[step] - actual[step]));
      }
    }
  }

  /** Doubled, so that the median's is the size of the miss. */
  static double pinball(double miss, double share) {
    return 2 * Math.max(share * miss, (share - 1) * miss);
  }

  private void addIntervals(
      Distribution distribution, double[] actual, Scales scales, List<IntervalSums> sums) {
    for (int level = 0; level < sums.size(); level++) {
      Interval interval = distribution.interval(outputs.levels().get(level));
      for (int step = 0; step < actual.length; step++) {
        sums.get(level).add(actual[step], interval.lower()[step], interval.upper()[step], scales);
        boolean inside =
            actual[step] >= interval.lower()[step] && actual[step] <= interval.upper()[step];
        coverageByStep
            .get(level * actual.length + step)
            .add(Double.isNaN(actual[step]) ? Double.NaN : inside ? 100 : 0);
      }
    }
  }

  /**
   * By the names of their columns: the coverage and the interval score of each level, and then the
   * measures over all series.
   */
  public Map<String, Double> measures() {
    Map<String, Double> all = new LinkedHashMap<>();
    for (int level = 0; level < outputs.levels().size(); level++) {
      String percent = Decimals.exact(outputs.levels().get(level));
      all.put("coverage-" + percent, intervals.get(2 * level).value());
      all.put("msis-" + percent, intervals.get(2 * level + 1).value());
    }
    all.put("wape", 100 * relative(absoluteError));
    all.put("bias", 100 * relative(error));
    if (!outputs.quantiles().isEmpty()) {
      all.put("wql", relative(pinball));
      all.put("sql", scaledPinball.value());
    }
    return all;
  }

  private double relative(Mean mean) {
    return size.value() > 0 ? mean.value() / size.value() : Double.NaN;
  }

  /** The coverage in percent at each step, for the level at a position. */
  public double[] coverageByStep(int level) {
    int horizon = coverageByStep.size() / outputs.levels().size();
    return coverageByStep.subList(level * horizon, (level + 1) * horizon).stream()
        .mapToDouble(Mean::value)
        .toArray();
  }

  /** The percentage of values that fell below each of the {@link #PLOTTED} quantiles. */
  public double[] calibration() {
    return below.stream().mapToDouble(Mean::value).toArray();
  }
}
