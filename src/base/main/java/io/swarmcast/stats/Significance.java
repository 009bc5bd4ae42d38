package io.swarmcast.stats;

import org.apache.commons.math3.distribution.NormalDistribution;

/** A test statistic and its p-value. */
public record Significance(double statistic, double pValue) {
  public static final double LEVEL = 0.05;

  /** For data without any difference to test. */
  static final Significance NONE = new Significance(0, 1);

  private static final NormalDistribution NORMAL = new NormalDistribution(null, 0, 1);

  static Significance twoSided(double z) {
    return new Significance(z, 2 * normalBelow(-Math.abs(z)));
  }

  static double normalBelow(double z) {
    return NORMAL.cumulativeProbability(z);
  }

  public boolean isSignificant() {
    return pValue < LEVEL;
  }
}
