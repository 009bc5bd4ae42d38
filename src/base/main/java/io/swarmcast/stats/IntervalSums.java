package io.swarmcast.stats;

/** Adds up how well the intervals of one level did. */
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

  /** In percent. */
  public double coverage() {
    return covered.value();
  }

  /**
   * The mean scaled interval score of the M4 competition: the width, and a penalty for each miss.
   */
  public double score() {
    return score.value();
  }
}
