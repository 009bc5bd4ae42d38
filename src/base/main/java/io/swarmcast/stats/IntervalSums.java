package io.swarmcast.stats;

/** Accumulates the coverage and the interval score of prediction intervals at one level. */
public final class IntervalSums {
  private final double penalty;
  private final Mean covered = new Mean();
  private final Mean score = new Mean();

  /** {@code level} is a percentage. */
  public IntervalSums(double level) {
    penalty = 200 / (100 - level);
  }

  public void add(double actual, double lower, double upper, Scales scales) {
    if (!Double.isNaN(actual)) {
      double miss = Math.max(0, Math.max(lower - actual, actual - upper));
      covered.add(miss == 0 ? 100 : 0);
      score.add((upper - lower) / scales.seasonal() + penalty * (miss / scales.seasonal()));
    }
  }

  /** The percentage of the actual values that fell within their interval. */
  public double coverage() {
    return covered.value();
  }

  /** The M4 competition's mean scaled interval score: the width, plus a penalty for misses. */
  public double score() {
    return score.value();
  }
}
