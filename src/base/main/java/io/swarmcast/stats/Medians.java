package io.swarmcast.stats;

/** Medians over windows, without sorting each one afresh. */
public final class Medians {
  private Medians() {}

  /** The running median: at each position, that of the values within {@code half} places. */
  public static double[] running(double[] values, int half) {
    long[] window = new long[2 * half + 2];
    double[] medians = new double[values.length];
    int size = 0;
    for (int t = -half; t < values.length; t++) {
      if (t + half < values.length) {
        long key = keyOf(values[t + half]);
        int at = countBelow(window, size, key);
        System.arraycopy(window, at, window, at + 1, size++ - at);
        window[at] = key;
      }
      if (t > half) {
        int at = countBelow(window, size, keyOf(values[t - half - 1]));
        System.arraycopy(window, at + 1, window, at, --size - at);
      }
      if (t >= 0) {
        double upper = valueOf(window[size / 2]);
        medians[t] = size % 2 == 1 ? upper : valueOf(window[size / 2 - 1]) * 0.5 + upper * 0.5;
      }
    }
    return medians;
  }

  /** Keys are in the order of {@link Double#compare}, and compare without a branch. */
  private static long keyOf(double value) {
    return flipNegative(Double.doubleToLongBits(value));
  }

  private static double valueOf(long key) {
    return Double.longBitsToDouble(flipNegative(key));
  }

  private static long flipNegative(long bits) {
    return bits ^ ((bits >> 63) >>> 1);
  }

  /** A binary search whose turns, which no processor can guess, are arithmetic. */
  private static int countBelow(long[] sorted, int size, long key) {
    int below = 0;
    for (int left = size; left > 0; left /= 2) {
      int half = left - left / 2;
      long middle = sorted[below + half - 1];
      // All ones if it is less than the key, even where the difference overflows.
      int less = (int) (((middle >> 1) - (key >> 1) - (~middle & key & 1)) >> 63);
      below += less & half;
    }
    return below;
  }

  public static double ofThree(double first, double second, double third) {
    return Math.max(Math.min(first, second), Math.min(Math.max(first, second), third));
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
