package io.swarmcast.structural;

import io.swarmcast.stats.Indices;
import io.swarmcast.stats.Mean;
import io.swarmcast.stats.Moments;
import io.swarmcast.stats.Vectors;
import java.util.function.DoubleUnaryOperator;

/**
 * How a fit misses each value, and from that the rows of the next round of reweighted least
 * squares.
 */
final class Residuals {
  /** In standard deviations. Beyond it a residual counts by its size, and not by its square. */
  private static final double HUBER_BEND = 3;

  /** Below 1, so that whitening never turns into plain differencing. */
  private static final double MAX_MEMORY = 0.95;

  /** A value of zero counts as this share of the usual one where its logarithm is needed. */
  private static final double NEARLY_ZERO = 0.01;

  final Link link;
  final double[] means;

  /** In standard deviations; NaN for a value that is not used. */
  final double[] standard;

  private final double[] values;
  private final double[] sums;

  Residuals(Link before, double[] values, boolean[] used, double[] fitted) {
    this.values = values;
    // A Newton step can overshoot far where a mean was near zero.
    double most =
        before.multiplies() ? StrictMath.log(2 * Moments.max(values) + 1e-9) : Double.MAX_VALUE;
    sums = Vectors.map(fitted, sum -> Math.min(most, sum));
    means = Vectors.map(sums, before::mean);
    link = before.fittedTo(values, means, used);
    double[] raw =
        Vectors.of(values.length, t -> used[t] ? link.residual(values[t], means[t]) : Double.NaN);
    double deviation = deviation(raw);
    standard = Vectors.divided(raw, deviation);
  }

  /** From the mean size. */
  private double deviation(double[] raw) {
    Mean size = new Mean();
    for (int t = 0; t < raw.length; t++) {
      if (!link.multiplies() || !Link.isOutOfSeason(values[t], means[t])) {
        size.add(Math.abs(raw[t]));
      }
    }
    return size.value() > 1e-6 ? 1.25 * size.value() : 1e-6;
  }

  /** The rows of the first round, which has no means yet. */
  static Regression.Rows first(Link link, double[] values, boolean[] used) {
    boolean zeros = Indices.any(0, values.length, t -> used[t] && values[t] == 0);
    DoubleUnaryOperator target =
        value -> {
          double mean = zeros ? (value + 0.5) / 1.5 : Math.max(value, 1e-9);
          return StrictMath.log(mean) + value / mean - 1;
        };
    return new Regression.Rows(
        link.multiplies() ? Vectors.map(values, target) : values,
        Vectors.of(values.length, t -> used[t] ? 1 : 0),
        0,
        Indices.count(0, values.length, t -> used[t]));
  }

  Regression.Rows next() {
    int n = values.length;
    double[] targets = new double[n];
    double[] weights = new double[n];
    double[] weighted = new double[n];
    for (int t = 0; t < n; t++) {
      if (!Double.isNaN(standard[t])) {
        double excess = Math.max(1, Math.abs(standard[t]) / HUBER_BEND);
        double miss = miss(t, excess > 1);
        targets[t] = sums[t] + miss;
        weights[t] =
            (link.multiplies() ? means[t] : 1) / Math.sqrt(link.variance(means[t]) * excess);
        weighted[t] = miss * weights[t];
      }
    }
    double memory = Moments.autocorrelations(weighted, 1)[1];
    // What luck alone gives is not worth a pass over every column.
    boolean clear = memory * Math.sqrt(n) > 1;
    int count =
        Indices.count(
            0,
            n,
            t -> weights[t] > 0 && !(link.multiplies() && Link.isOutOfSeason(values[t], means[t])));
    return new Regression.Rows(targets, weights, clear ? Math.min(MAX_MEMORY, memory) : 0, count);
  }

  /** On the scale of the terms. The tangent would send an outlier's own term far past it. */
  private double miss(int t, boolean outlying) {
    if (!link.multiplies()) {
      return values[t] - means[t];
    }
    return outlying
        ? StrictMath.log((values[t] + NEARLY_ZERO) / (means[t] + NEARLY_ZERO))
        : values[t] / means[t] - 1;
  }

  /** The values with each outlier moved in to the bend. */
  double[] tamed() {
    return Vectors.of(
        values.length,
        t ->
            Math.abs(standard[t]) > 2 * HUBER_BEND
                ? means[t] + (values[t] - means[t]) * 2 * HUBER_BEND / Math.abs(standard[t])
                : values[t]);
  }
}
