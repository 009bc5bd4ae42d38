package io.swarmcast.structural;

import io.swarmcast.stats.Indices;
import io.swarmcast.stats.LogSum;
import io.swarmcast.stats.Moments;
import io.swarmcast.stats.Vectors;
import java.util.List;

/**
 * How the sum of the terms becomes a mean, and how the variance follows that mean. Means are in
 * units of {@code unit}.
 *
 * @param multiplies true if the terms are logarithms of factors, as for any series that is never
 *     negative; else they are amounts
 * @param offset the variance is in proportion to mean times (mean + offset): 0 is an even error in
 *     percent, and a large one is that of counts. A negative one stands for an even variance
 * @param floor the variance that is left at a mean of zero
 */
public record Link(boolean multiplies, double unit, double offset, double floor) {
  /**
   * No smooth season reaches zero, so what is left of it there must not pass for a fall in level.
   */
  private static final double FLOOR_WITH_ZEROS = 0.03;

  private static final double EVEN = -1;
  private static final double[] OFFSETS = {0.1, 0.5, 2, 20, 0, EVEN};

  /** Means below this share of the usual say nothing of the variance's shape. */
  private static final double SMALL = 0.15;

  /** A factor of e to this power is as good as zero. */
  private static final double LEAST_LOGARITHM = -12;

  static Link of(double[] values) {
    double magnitude = Moments.magnitude(values);
    double[] small = Vectors.divided(values, magnitude);
    boolean multiplies = Moments.min(values) >= 0;
    double size = multiplies ? Moments.mean(small) : Math.sqrt(Moments.variance(small));
    return new Link(
        multiplies,
        size > 0 ? size * magnitude : magnitude,
        multiplies ? 0.5 : EVEN,
        Moments.min(values) == 0 ? FLOOR_WITH_ZEROS : 1e-12);
  }

  /** True for a zero that was expected. It says nothing of the level, or of the noise. */
  static boolean isOutOfSeason(double value, double mean) {
    return value == 0 && mean < SMALL;
  }

  /** True if such zeros are over a tenth of some values. */
  static boolean hasAnOffSeason(double[] values, double[] means) {
    return Indices.count(0, values.length, t -> isOutOfSeason(values[t], means[t]))
        > values.length / 10;
  }

  double mean(double sum) {
    return multiplies ? StrictMath.exp(Vectors.clamp(sum, LEAST_LOGARITHM, 30)) : sum;
  }

  /** Relative to that at a mean of 1. */
  double variance(double mean) {
    return offset < 0 ? 1 : mean * (mean + offset) / (1 + offset) + floor;
  }

  /** The variance's shape under which some residuals are likeliest. */
  Link fittedTo(double[] values, double[] means, boolean[] used) {
    int[] rows = Indices.where(values.length, t -> used[t] && means[t] > SMALL);
    if (!multiplies || rows.length < 12) {
      return this;
    }
    // With zeros, the variance must vanish as slowly as that of counts, or they would rule the fit.
    boolean zeros = Indices.any(0, values.length, t -> used[t] && values[t] == 0);
    List<Link> shapes =
        Indices.map(OFFSETS.length - (zeros ? 2 : 0), i -> new Link(true, unit, OFFSETS[i], floor));
    double[] costs = Vectors.of(shapes.size(), i -> shapes.get(i).cost(values, means, rows));
    return shapes.get(Indices.argMin(costs.length, i -> costs[i]));
  }

  /** By Laplace's likelihood, which an outlier sways less than the normal one. */
  private double cost(double[] values, double[] means, int[] rows) {
    double sizes = 0;
    LogSum logs = new LogSum();
    for (int t : rows) {
      double deviation = Math.sqrt(variance(means[t]));
      sizes += Math.abs(values[t] - means[t]) / deviation;
      logs.add(deviation);
    }
    return rows.length * StrictMath.log(sizes + 1e-12) + logs.value();
  }

  /** A residual with about an even spread and little skew, even for small counts. */
  double residual(double value, double mean) {
    return multiplies
        ? 2 * (Math.sqrt(value) - Math.sqrt(mean)) * Math.sqrt(mean / variance(mean))
        : value - mean;
  }
}
