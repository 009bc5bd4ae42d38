package io.swarmcast.stats;

/** The Mann-Kendall test for a monotonic trend, with corrections for ties and for continuity. */
public final class MannKendall {
  private MannKendall() {}

  public static Significance test(double[] values) {
    long score = 0;
    double variance = spread(values.length);
    for (int i = 0; i < values.length; i++) {
      int equalLater = 0;
      for (int j = i + 1; j < values.length; j++) {
        score += values[j] > values[i] ? 1 : values[j] < values[i] ? -1 : 0;
        equalLater += values[j] == values[i] ? 1 : 0;
      }
      // Over a group of ties, these differences add up to the spread of the group's size.
      variance -= spread(equalLater + 1) - spread(equalLater);
    }
    return variance > 0
        ? Significance.twoSided((score - Long.signum(score)) / Math.sqrt(variance / 18))
        : Significance.NONE;
  }

  private static double spread(double count) {
    return count * (count - 1) * (2 * count + 5);
  }
}
