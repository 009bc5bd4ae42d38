package io.swarmcast.method.combination;

import io.swarmcast.core.SharedValue;
import io.swarmcast.model.Mix;
import io.swarmcast.search.SearchTrace;
import io.swarmcast.stats.Moments;
import io.swarmcast.stats.Vectors;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/**
 * What a group's hold-out showed about the members of a {@link Combination}.
 *
 * @param sparse true for a group of sparse demand
 * @param shares those of the members over the whole horizon, which decide what is pooled
 * @param structural the position of that member, or -1. It is never left out, since it is fitted in
 *     any case and its widths count
 */
public record GroupWeights(
    Mix mix, boolean sparse, double[] shares, int structural, @Nullable SearchTrace search)
    implements SharedValue {
  /**
   * In one window, an error may be this much above the least, as a logarithm, by luck alone. Half
   * of it did worse on earlier cutoffs of the benchmarks, as one window often misleads.
   */
  private static final double LUCK = 1.6;

  /** Within that, a weight falls with the error to this power, times the root of the windows. */
  private static final double POWER = 0.5;

  private static final double MAX_WINDOWS = 40;

  /**
   * The factor on the structural member's weight if it left little but noise in the whole history,
   * which no hold-out is long enough to show. On generated histories it saves 0.7% of the quantile
   * loss, and on real ones it costs nothing.
   */
  private static final double CALM_FACTOR = 3;

  /** How fast a weight falls beyond that: a fifth more error leaves 40% of it. */
  private static final double STEEPNESS = 5;

  /** A member that weighs less than this share of the heaviest is not worth fitting. */
  private static final double MIN_WEIGHT = 0.05;

  /** One series' weights: the group's, less on members that did clearly worse on that series. */
  public SeriesWeights of(MemberForecasts series) {
    return new SeriesWeights(pruned(series.blended() ? own(series) : mix), sparse, shares, search);
  }

  private Mix pruned(Mix whole) {
    double[] weights = Vectors.of(shares.length, whole::share);
    return whole.times(
        Vectors.of(
            weights.length,
            m -> m != structural && weights[m] < MIN_WEIGHT * Moments.max(weights) ? 0 : 1));
  }

  private Mix own(MemberForecasts series) {
    double[] errors =
        Vectors.of(shares.length, m -> mix.share(m) > 0 ? series.error(m) : Double.NaN);
    double[] factors = plausibility(errors, series.windows());
    double least = DoubleStream.of(errors).filter(Double::isFinite).min().orElse(1) + 1e-12;
    double power = POWER * Math.sqrt(Math.min(series.windows(), MAX_WINDOWS));
    Arrays.setAll(
        factors,
        m ->
            factors[m]
                * (errors[m] > least
                    ? StrictMath.pow(Math.min(1e3, errors[m] / least), -power)
                    : 1));
    if (structural >= 0 && series.calm()) {
      factors[structural] *= CALM_FACTOR;
    }
    return mix.times(factors);
  }

  /**
   * For each error: 1 if luck can explain how far it lies above the least, or is NaN; else less.
   */
  public static double[] plausibility(double[] errors, double windows) {
    double least = DoubleStream.of(errors).filter(Double::isFinite).min().orElse(1) + 1e-12;
    double luck = LUCK / Math.min(windows, 5);
    double[] excess =
        Vectors.map(errors, error -> Math.min(20, StrictMath.log((error + 1e-12) / least)) - luck);
    return Vectors.map(excess, beyond -> beyond > 0 ? StrictMath.exp(-STEEPNESS * beyond) : 1);
  }
}
