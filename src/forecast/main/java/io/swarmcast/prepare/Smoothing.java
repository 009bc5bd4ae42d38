package io.swarmcast.prepare;

import io.swarmcast.stats.Vectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.regression.SimpleRegression;

/** Moving averages, and the straight line. */
public final class Smoothing {
  private Smoothing() {}

  /**
   * The centred average over one cycle, which holds no season. Near the ends, where the window does
   * not fit, it continues with the slope of the nearest cycle. Needs more values than the period.
   */
  public static double[] trend(double[] values, int period) {
    int n = values.length;
    int half = period / 2;
    double[] sums = new double[n + 1];
    for (int t = 0; t < n; t++) {
      sums[t + 1] = sums[t] + values[t];
    }
    double[] trend = new double[n];
    for (int t = half; t < n - half; t++) {
      double ends = period % 2 == 0 ? (values[t - half] + values[t + half]) / 2 : 0;
      trend[t] = (sums[t + half + 1] - sums[t - half] - ends) / period;
    }
    int last = n - half - 1;
    int span = Math.min(period, last - half);
    double firstSlope = span == 0 ? 0 : (trend[half + span] - trend[half]) / span;
    double lastSlope = span == 0 ? 0 : (trend[last] - trend[last - span]) / span;
    for (int step = 1; step <= half; step++) {
      trend[half - step] = trend[half] - step * firstSlope;
      trend[last + step] = trend[last] + step * lastSlope;
    }
    return trend;
  }

  /** A triangular average around each place of a cycle. */
  static double[] circular(double[] cycle, int reach) {
    double[] smooth = new double[cycle.length];
    for (int place = 0; place < cycle.length; place++) {
      for (int offset = -reach; offset <= reach; offset++) {
        double value = cycle[Math.floorMod(place + offset, cycle.length)];
        smooth[place] += value * (reach + 1 - Math.abs(offset)) / (reach + 1) / (reach + 1);
      }
    }
    return smooth;
  }

  /** The values less their {@link #trend}. */
  public static double[] detrended(double[] values, int period) {
    return Vectors.minus(values, trend(values, period));
  }

  /** The straight line through a stretch of the values, over times that count from 1. */
  public static SimpleRegression line(double[] values, int from, int to) {
    SimpleRegression line = new SimpleRegression();
    IntStream.range(from, to).forEach(t -> line.addData(t + 1, values[t]));
    return line;
  }
}
