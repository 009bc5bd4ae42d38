package io.swarmcast.prepare;

import io.swarmcast.stats.Moments;
import io.swarmcast.stats.Vectors;
import java.util.Arrays;
import java.util.Optional;

/** Seasonal indices that lean on recent cycles, and shrink to zero as far as they are noise. */
public final class SeasonalIndices {
  /** The weight of a cycle as a share of the next newer one's. */
  private static final double DISCOUNT = 0.85;

  private static final int MAX_SHORT_PERIOD = 24;
  private static final double MIN_SHARE_EXPLAINED = 0.02;

  /** Above 1, since the best of several smoothings flatters itself. */
  private static final double NOISE_ALLOWANCE = 1.3;

  private SeasonalIndices() {}

  /** The additive indices; empty under two cycles, or where they are all noise. */
  public static Optional<Transform.Season> estimate(double[] values, int period) {
    if (values.length < 2L * period) {
      return Optional.empty();
    }
    double[] rest = Smoothing.detrended(values, period);

    return period > MAX_SHORT_PERIOD ? smooth(rest, period) : shrunk(rest, period);
  }

  /**
   * A long cycle is seen few times, and its neighbouring places are alike. Odd and even cycles are
   * averaged apart, and the smoothing is taken under which they share the most.
   */
  private static Optional<Transform.Season> smooth(double[] rest, int period) {
    double[][] halves = new double[2][period];
    double[][] weights = new double[2][period];
    for (int t = 0; t < rest.length; t++) {
      int half = t / period % 2;
      halves[half][t % period] = DISCOUNT * halves[half][t % period] + rest[t];
      weights[half][t % period] = DISCOUNT * weights[half][t % period] + 1;
    }
    for (int half = 0; half < 2; half++) {
      for (int place = 0; place < period; place++) {
        halves[half][place] /= weights[half][place];
      }
    }
    double[] best = null;
    double bestGain = MIN_SHARE_EXPLAINED * Moments.variance(rest);
    for (int reach = 0; reach <= period / 8; reach = 2 * reach + 1) {
      double[] odd = Smoothing.circular(halves[0], reach);
      double[] even = Smoothing.circular(halves[1], reach);
      double[] both = Vectors.of(period, place -> (odd[place] + even[place]) / 2);
      double noise = Moments.variance(Vectors.of(period, place -> (odd[place] - even[place]) / 2));
      double kept = 1 - NOISE_ALLOWANCE * noise / Moments.variance(both);
      double gain = kept > 0 ? kept * kept * Moments.variance(both) : 0;
      if (gain > bestGain) {
        double centre = Moments.mean(both);
        best = Vectors.map(both, index -> kept * (index - centre));
        bestGain = gain;
      }
    }
    return Optional.ofNullable(best).map(Transform.Season::new);
  }

  private static Optional<Transform.Season> shrunk(double[] rest, int period) {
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
      double variance = squares[place] / weights[place] - indices[place] * indices[place];
      noise += variance / (cycles - 1) / period;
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
