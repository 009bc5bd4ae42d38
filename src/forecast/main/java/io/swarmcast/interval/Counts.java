package io.swarmcast.interval;

import io.swarmcast.series.History;
import io.swarmcast.stats.Indices;
import io.swarmcast.stats.Moments;
import io.swarmcast.stats.Vectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.jspecify.annotations.Nullable;

/**
 * How a series of small counts with zeros among them scatters. Its quantiles are those of a
 * negative binomial distribution.
 *
 * @param dispersion its variance over its mean
 * @param dormant true if it has never sold at this time of its cycle, and has had two chances
 */
public record Counts(double mean, double dispersion, boolean dormant) {
  private static final int RECENT = 120;
  private static final int MIN_VALUES = 8;
  private static final double MAX_MEAN = 15;
  private static final double MIN_ZERO_SHARE = 0.03;

  /** Above this mean the sum's first term would underflow, and a gamma's quantile is close. */
  private static final double LARGE = 300;

  /** Variance is measured around a slowly moving level, so that drift does not count as noise. */
  private static final double LEVEL_SMOOTHING = 0.08;

  /**
   * The same, but under {@code MIXED} the quiet part of a large season does not pass for counts.
   */
  public static @Nullable Counts of(History history, boolean[] closed, Prediction.Scaling scaling) {
    double[] cycle = history.last(history.seasons().stream().reduce(1, Math::max)).values();
    boolean large = cycle.length > RECENT && Moments.quantile(cycle, 0.75) > 2 * MAX_MEAN;
    return large && scaling == Prediction.Scaling.MIXED ? null : of(history, closed);
  }

  /** The count distribution of a history; null unless it is one of small counts with zeros. */
  private static @Nullable Counts of(History history, boolean[] closed) {
    double[] values = history.values();
    int[] recent =
        IntStream.range(Math.max(0, values.length - RECENT), values.length)
            .filter(t -> !history.isImputed(t) && !closed[t])
            .toArray();
    double mean = IntStream.of(recent).mapToDouble(t -> values[t]).sum() / recent.length;
    if (recent.length < MIN_VALUES
        || !(mean > 0 && mean <= MAX_MEAN)
        || IntStream.of(recent).anyMatch(t -> values[t] < 0 || values[t] != Math.rint(values[t]))
        || IntStream.of(recent).filter(t -> values[t] == 0).count()
            < MIN_ZERO_SHARE * recent.length) {
      return null;
    }
    double level = mean;
    double squares = 0;
    double seasonalSquares = 0;
    for (int t : recent) {
      double error = values[t] - level;
      double change = t < history.season() ? 2 * error : values[t] - values[t - history.season()];
      squares += error * error;
      seasonalSquares += change * change / 2;
      level += LEVEL_SMOOTHING * error;
    }
    double least = Math.min(squares, history.season() > 1 ? 1.2 * seasonalSquares : squares);
    return new Counts(mean, least / recent.length / mean, isDormant(history));
  }

  /** Looks at the same time in earlier cycles, a twenty-fourth of one back and a twelfth ahead. */
  private static boolean isDormant(History history) {
    int cycle = history.seasons().stream().reduce(1, Math::max);
    int n = history.length();
    return cycle >= 12
        && n >= 2 * cycle + cycle / 24
        && !Indices.any(
            0,
            n,
            t -> history.values()[t] != 0 && Math.floorMod(t - n + cycle / 24, cycle) <= cycle / 8);
  }

  /** The variance at a forecast. {@code spread} scales its excess over a Poisson variance. */
  double variance(double forecast, double spread) {
    double excess = 0.1 + Math.max(0, dispersion - 1);
    return forecast * (1 + spread * excess * Math.sqrt(Vectors.clamp(forecast / mean, 0.25, 9)));
  }

  static double quantile(double mean, double variance, double share) {
    if (!(mean > 0)) {
      return 0;
    }
    double ratio = Math.max(variance / mean, 1.0001);
    double size = mean / (ratio - 1);
    if (mean > LARGE) {
      // Wilson and Hilferty's approximation.
      double ninth = ratio / mean / 9;
      double normal = new NormalDistribution(null, 0, 1).inverseCumulativeProbability(share);
      double root = Math.max(0, 1 - ninth + normal * Math.sqrt(ninth));
      return Math.rint(mean * root * root * root);
    }
    double term = StrictMath.pow(ratio, -size);
    int count = 0;
    for (double sum = term; sum < share && term > 0; sum += term) {
      term *= (count + size) / (count + 1) * (1 - 1 / ratio);
      count++;
    }
    return count;
  }
}
