package io.swarmcast.prepare;

import io.swarmcast.stats.Moments;
import java.util.Arrays;
import java.util.Optional;

/** Seasonal indices that lean on recent cycles, and shrink to zero as far as they are noise. */
final class SeasonalIndices {
  /** The weight of a cycle as a share of the next newer one's. */
  private static final double DISCOUNT = 0.85;

  private SeasonalIndices() {}

  /** Empty where there are under two cycles, or the indices are all noise. */
  static Optional<Transform.Season> estimate(double[] values, int period) {
    if (values.length < 2L * period) {
      return Optional.empty();
    }
    double[] rest = Smoothing.detrended(values, period);

    double[] sums = new double[period];
    double[] weights = new double[period];
    double[] squaredWeights = new double[period];
    double[] squares = new double[period];
    for (int t = 0; t < rest.length; t++) {
      int place = t % period;
      sums[place] = DISCOUNT * sums[place] + rest[t];
      squares[place] = DISCOUNT * squares[place] + rest[t] * rest[t];
      weights[place] = DISCOUNT * weights[place] + 1;
      squaredWeights[place] = DISCOUNT * DISCOUNT * squaredWeights[place] + 1;
    }
    double[] indices = new double[period];
    double noise = 0;
    for (int place = 0; place < period; place++) {
      indices[place] = sums[place] / weights[place];
      double cycles = weights[place] * weights[place] / squaredWeights[place];
      noise +=
          (squares[place] / weights[place] - indices[place] * indices[place])
              / (cycles - 1)
              / period;
    }
    double kept = 1 - noise / Moments.variance(indices);
    if (!(kept > 0)) {
      return Optional.empty();
    }
    double centre = Moments.mean(indices);
    Arrays.setAll(indices, place -> Math.min(kept, 1) * (indices[place] - centre));
    return Optional.of(new Transform.Season(indices));
  }
}
