package io.swarmcast.stats;

import java.util.Arrays;

/** Medians over windows, without sorting each one afresh. */
public final class Medians {
  private Medians() {}

  /** The running median: at each position, that of the values within {@code half} places. */
  public static double[] running(double[] values, int half) {
    double[] window = new double[2 * half + 2];
    double[] medians = new double[values.length];
    int size = 0;
    for (int t = -half; t < values.length; t++) {
      if (t + half < values.length) {
        insert(window, size++, values[t + half]);
      }
      if (t > half) {
        int at = Arrays.binarySearch(window, 0, size, values[t - half - 1]);
        System.arraycopy(window, at + 1, window, at, --size - at);
      }
      if (t >= 0) {
        medians[t] = ofSorted(window, size);
      }
    }
    return medians;
  }

  /** Puts a value among the first {@code size}, which are in order. */
  public static void insert(double[] sorted, int size, double value) {
    int at = size;
    for (; at > 0 && Double.compare(sorted[at - 1], value) > 0; at--) {
      sorted[at] = sorted[at - 1];
    }
    sorted[at] = value;
  }

  public static double ofSorted(double[] sorted, int size) {
    return size % 2 == 1 ? sorted[size / 2] : sorted[size / 2 - 1] * 0.5 + sorted[size / 2] * 0.5;
  }
}
