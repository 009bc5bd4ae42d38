package io.swarmcast.method.combination;

import io.swarmcast.model.Mix;
import io.swarmcast.search.SearchTrace;
import io.swarmcast.stats.Moments;
import io.swarmcast.stats.Vectors;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/**
 * What a group's hold-out showed about the members of a {@link Combination}.
 *
 * @param countsFactor on the blends of small counts, and {@code rateFactor} on rates of
 *     intermittent demand
 * @param shares those of the members over the whole horizon, which decide what is pooled
 */
public record GroupWeights(
    Mix mix,
    double countsFactor,
    double rateFactor,
    double[] shares,
    @Nullable SearchTrace search) {
  /** In one window, an error may be this much above the least, as a logarithm, by luck alone. */
  private static final double LUCK = 0.8;

  /** How fast a weight falls beyond that: a fifth more error leaves 40% of it. */
  private static final double STEEPNESS = 5;

  /** A member that weighs less than this share of the heaviest is not worth fitting. */
  private static final double MIN_WEIGHT = 0.05;

  /** One series' weights: the group's, less on members that did clearly worse on that series. */
  public SeriesWeights of(MemberForecasts series) {
    return new SeriesWeights(
        mixOf(series).withFactor(series.counts() ? countsFactor : 1), rateFactor, shares, search);
  }

  public Mix mixOf(MemberForecasts series) {
    return pruned(series.blended() ? own(series) : mix);
  }

  private Mix pruned(Mix whole) {
    double[] weights = Vectors.of(shares.length, whole::share);
    return whole.times(
        Vectors.map(weights, share -> share < MIN_WEIGHT * Moments.max(weights) ? 0 : 1));
  }

  private Mix own(MemberForecasts series) {
    double[] errors =
        Vectors.of(shares.length, m -> mix.share(m) > 0 ? series.error(m) + 1e-12 : Double.NaN);
    double least = DoubleStream.of(errors).filter(Double::isFinite).min().orElse(1);
    double luck = LUCK / Math.min(series.windows(), 5);
    double[] excess =
        Vectors.map(errors, error -> Math.min(20, StrictMath.log(error / least)) - luck);
    return mix.times(
        Vectors.map(excess, beyond -> beyond > 0 ? StrictMath.exp(-STEEPNESS * beyond) : 1));
  }
}
