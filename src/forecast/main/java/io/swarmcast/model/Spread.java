package io.swarmcast.model;

import io.swarmcast.stats.Moments;
import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;

/**
 * What a method itself knows of its errors at each step, before calibration. An array is empty if
 * it knows nothing of that.
 *
 * @param network the quantile network's width from the first to the ninth decile
 * @param skew how much more of that lies above its median than below, from -1 to 1
 * @param structural the structural model's width
 * @param disagreement the members' mean distance from the forecast
 * @param doubt the standard deviation that planned values outside their range add
 */
public record Spread(
    double[] network, double[] skew, double[] structural, double[] disagreement, double[] doubt) {
  private static final double[] NONE = {};

  public static final Spread UNKNOWN = new Spread(NONE, NONE, NONE, NONE, NONE);

  public static Spread ofNetwork(double[] widths, double[] skew) {
    return new Spread(widths, skew, NONE, NONE, NONE);
  }

  public static Spread ofStructure(double[] widths) {
    return new Spread(NONE, NONE, widths, NONE, NONE);
  }

  /** Each part from the first member that has it. */
  static Spread ofMembers(List<Spread> members, double[] disagreement) {
    Function<Function<Spread, double[]>, double[]> first =
        part -> members.stream().map(part).filter(one -> one.length > 0).findFirst().orElse(NONE);
    return new Spread(
        first.apply(Spread::network),
        first.apply(Spread::skew),
        first.apply(Spread::structural),
        disagreement,
        first.apply(Spread::doubt));
  }

  public Spread doubted(double[] deviations) {
    return Moments.max(deviations) > 0
        ? new Spread(network, skew, structural, disagreement, deviations)
        : this;
  }

  public Spread withoutDoubt() {
    return new Spread(network, skew, structural, disagreement, NONE);
  }

  /** With every part changed alike, as when steps are cut off. */
  public Spread map(UnaryOperator<double[]> change) {
    Spread scaled = scaled(change);
    return new Spread(
        scaled.network,
        skew.length == 0 ? skew : change.apply(skew),
        scaled.structural,
        scaled.disagreement,
        scaled.doubt);
  }

  /** With the parts that are in the series' units changed alike. */
  public Spread scaled(UnaryOperator<double[]> change) {
    UnaryOperator<double[]> ifKnown = part -> part.length == 0 ? part : change.apply(part);
    return new Spread(
        ifKnown.apply(network),
        skew,
        ifKnown.apply(structural),
        ifKnown.apply(disagreement),
        ifKnown.apply(doubt));
  }
}
