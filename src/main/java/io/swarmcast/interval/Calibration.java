package io.swarmcast.interval;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.commons.math3.distribution.TDistribution;

/**
 * Turns a prediction's scales into intervals at any level.
 *
 * @param quantiles of the out-of-sample errors over their scales, by step, at the {@link #SHARES}
 * @param factor how much this series' own errors stand out from those of the others
 */
public record Calibration(double[][] quantiles, double factor) {
  static final double[] SHARES = {0.2, 0.4, 0.6, 0.7, 0.8, 0.9, 0.95, 0.975, 0.99};

  /** The shape of errors where there are too few to tell: heavier in the tails than a normal. */
  private static final TDistribution SHAPE = new TDistribution(null, 4);

  private static final Map<Double, Double> USUAL = new ConcurrentHashMap<>();

  /** The size below which a share of errors lie, if their mean size is 1. */
  static double usual(double share) {
    if (USUAL.size() > 1_000) {
      USUAL.clear();
    }
    return USUAL.computeIfAbsent(share, key -> SHAPE.inverseCumulativeProbability((1 + key) / 2));
  }

  /** {@code level} is a percentage. Bands are nested, and hold the forecast. */
  public Interval interval(Prediction prediction, double level) {
    double wanted = usual(level / 100);
    int above = 0;
    while (above < SHARES.length && SHARES[above] < level / 100) {
      above++;
    }
    int horizon = prediction.values().length;
    Interval interval = new Interval(new double[horizon], new double[horizon]);
    for (int step = 0; step < horizon; step++) {
      double value = prediction.values()[step];
      double half = factor * quantile(quantiles[step], above, wanted) * prediction.scales()[step];
      half = half >= 0 ? half : 0;
      interval.lower()[step] = Math.max(prediction.floor(), value - half);
      interval.upper()[step] = Math.min(Double.MAX_VALUE, value + half);
    }
    return interval;
  }

  /** Between and beyond the known quantiles, it follows the usual shape. */
  private static double quantile(double[] known, int above, double wanted) {
    if (above == 0 || above == SHARES.length) {
      int nearest = Math.max(0, above - 1);
      return known[nearest] * (wanted / usual(SHARES[nearest]));
    }
    double low = usual(SHARES[above - 1]);
    return Math.min(
        known[above],
        known[above - 1]
            + (known[above] - known[above - 1]) * (wanted - low) / (usual(SHARES[above]) - low));
  }
}
