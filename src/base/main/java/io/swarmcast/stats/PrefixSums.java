package io.swarmcast.stats;

/** Values with their running sums, which give the mean of any stretch at once. NaN is skipped. */
public final class PrefixSums {
  public final double[] values;
  private final double[] sums;
  private final int[] counts;

  public PrefixSums(double[] values) {
    this.values = values;
    sums = new double[values.length + 1];
    counts = new int[values.length + 1];
    for (int t = 0; t < values.length; t++) {
      boolean known = !Double.isNaN(values[t]);
      sums[t + 1] = sums[t] + (known ? values[t] : 0);
      counts[t + 1] = counts[t] + (known ? 1 : 0);
    }
  }

  public double at(int t, double otherwise) {
    return t < 0 || t >= values.length || Double.isNaN(values[t]) ? otherwise : values[t];
  }

  /** The mean of the known values in a stretch, or {@code otherwise} if it has none. */
  public double mean(int from, int to, double otherwise) {
    int first = Math.max(0, from);
    int end = Math.min(values.length, to);
    return end <= first || counts[end] == counts[first]
        ? otherwise
        : (sums[end] - sums[first]) / (counts[end] - counts[first]);
  }
}
