package io.swarmcast.interval;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.commons.math3.distribution.TDistribution;

/** The scale on which errors have an even spread, and their prior shape: Student's t. */
final class ErrorShape {
  /** Heavier in the tails than a normal distribution. */
  private static final TDistribution USUAL = new TDistribution(null, 4);

  private static final Map<Double, Double> KNOWN = new ConcurrentHashMap<>();

  /** The logarithm is taken of the value plus so many scales, so that it stays tame near zero. */
  private static final double SHIFT = 4;

  private ErrorShape() {}

  /** The size below which a share of errors lie, if their mean size is 1. */
  static double usual(double share) {
    if (KNOWN.size() > 1_000) {
      KNOWN.clear();
    }
    return share == 0
        ? 0
        : KNOWN.computeIfAbsent(share, key -> USUAL.inverseCumulativeProbability((1 + key) / 2));
  }

  /**
   * An error in units of its scale. For a series that is never negative it is a difference of
   * logarithms, which skews a wide distribution upwards.
   */
  static double error(double actual, double forecast, double scale, boolean nonNegative) {
    double plain = actual / scale - forecast / scale;
    double base = forecast / scale + SHIFT;
    double curved = Math.min(plain, (Math.E - 1) * base);
    return nonNegative ? base * StrictMath.log1p(curved / base) + (plain - curved) / Math.E : plain;
  }

  /**
   * The inverse of {@link #error}. Far above the forecast it goes on in a straight line, since a
   * few errors say little of that tail.
   */
  static double value(double error, double forecast, double scale, boolean nonNegative) {
    double base = forecast / scale + SHIFT;
    double curved = Math.min(error, base);
    double plain =
        nonNegative ? base * StrictMath.expm1(curved / base) + Math.E * (error - curved) : error;
    return scale > 0 && Double.isFinite(base) ? forecast + scale * plain : forecast;
  }

  /** Interpolates and extrapolates known quantiles along the prior shape. */
  static double between(double[] shares, double[] known, double share) {
    double wanted = usual(share);
    int above = 0;
    while (above < shares.length && shares[above] < share) {
      above++;
    }
    if (above == 0 || above == shares.length) {
      int nearest = Math.max(0, above - 1);
      return known[nearest] * (wanted / usual(shares[nearest]));
    }
    double low = usual(shares[above - 1]);
    double rise = (known[above] - known[above - 1]) * (wanted - low) / (usual(shares[above]) - low);
    return Math.min(known[above], known[above - 1] + rise);
  }
}
