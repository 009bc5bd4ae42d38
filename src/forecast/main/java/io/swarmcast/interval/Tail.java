package io.swarmcast.interval;

import org.apache.commons.math3.distribution.NormalDistribution;

/** A quantile, as one end of the central interval that holds the share {@code inside}. */
public record Tail(double inside, boolean upper) {
  public static Tail at(double share) {
    return new Tail(Math.abs(2 * share - 1), share > 0.5);
  }

  public double share() {
    return 0.5 + (upper ? inside : -inside) / 2;
  }

  /** The standard normal quantile at its share. */
  public double deviations() {
    return new NormalDistribution(null, 0, 1).inverseCumulativeProbability(share());
  }
}
