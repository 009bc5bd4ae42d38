package io.swarmcast.stats;

import java.util.Arrays;

/** Means, variances and quantiles. They add in index order, so every JDK gives the same bits. */
public final class Moments {
  /** Unlucky pivots would take quadratic time, so what is left after so many is sorted. */
  private static final int MAX_SELECTION_ROUNDS = 40;

  private Moments() {}

  public static double sum(double[] values) {
    return Arrays.stream(values).reduce(0, Double::sum);
  }

  public static double mean(double[] values) {
    return mean(values, 0, values.length);
  }

  public static double mean(double[] values, int from, int to) {
    double sum = 0;
    for (int i = from; i < to; i++) {
      sum += values[i];
    }
    return sum / (to - from);
  }

  /** The population variance. */
  public static double variance(double[] values) {
    return variance(values, 0, values.length);
  }

  public static double variance(double[] values, int from, int to) {
    double mean = mean(values, from, to);
    double sum = 0;
    for (int i = from; i < to; i++) {
      sum += (values[i] - mean) * (values[i] - mean);
    }
    return sum / (to - from);
  }

  /** Pearson's correlation; NaN if either array is constant. */
  public static double correlation(double[] a, double[] b) {
    double meanA = mean(a);
    double meanB = mean(b);
    double sum = 0;
    for (int i = 0; i < a.length; i++) {
      sum += (a[i] - meanA) * (b[i] - meanB);
    }
    return sum / a.length / Math.sqrt(variance(a) * variance(b));
  }

  public static double median(double[] values) {
    return quantile(values, 0.5);
  }

  /** Interpolates between order statistics, as R does by default. */
  public static double quantile(double[] values, double share) {
    double[] parted = values.clone();
    double at = share * (parted.length - 1);
    int below = (int) at;
    select(parted, below);
    if (at == below) {
      return parted[below];
    }
    double next = parted[below + 1];
    for (int i = below + 2; i < parted.length; i++) {
      next = Double.compare(parted[i], next) < 0 ? parted[i] : next;
    }
    return parted[below] * (below + 1 - at) + next * (at - below);
  }

  /** Hoare's selection: the value of a rank gets its sorted place, with none smaller after it. */
  private static void select(double[] values, int rank) {
    int low = 0;
    int high = values.length - 1;
    for (int round = 0; low < high && round < MAX_SELECTION_ROUNDS; round++) {
      double pivot = values[(low + high) >>> 1];
      int i = low;
      int j = high;
      while (i <= j) {
        while (Double.compare(values[i], pivot) < 0) {
          i++;
        }
        while (Double.compare(pivot, values[j]) < 0) {
          j--;
        }
        if (i <= j) {
          double swapped = values[i];
          values[i++] = values[j];
          values[j--] = swapped;
        }
      }
      low = j < rank ? i : low;
      high = rank < i ? j : high;
    }
    if (low < high) {
      Arrays.sort(values, low, high + 1);
    }
  }

  public static double min(double[] values) {
    double min = Double.POSITIVE_INFINITY;
    for (double value : values) {
      min = Math.min(min, value);
    }
    return min;
  }

  public static double max(double[] values) {
    double max = Double.NEGATIVE_INFINITY;
    for (double value : values) {
      max = Math.max(max, value);
    }
    return max;
  }

  /** A power of two near the largest size. Dividing by it is exact, and keeps squares finite. */
  public static double magnitude(double[] values) {
    double largest = Math.max(max(values), -min(values));
    return largest > 0
        ? Math.scalb(1.0, Math.max(Math.getExponent(largest), Double.MIN_EXPONENT))
        : 1;
  }

  /** The autocorrelations at lags 0 to {@code lags}; zeros for a flat series. */
  public static double[] autocorrelations(double[] values, int lags) {
    double mean = mean(values);
    double total = variance(values) * values.length;
    double[] correlations = new double[lags + 1];
    for (int lag = 0; lag <= lags && total > 0; lag++) {
      double sum = 0;
      for (int t = lag; t < values.length; t++) {
        sum += (values[t] - mean) * (values[t - lag] - mean);
      }
      correlations[lag] = sum / total;
    }
    return correlations;
  }
}
