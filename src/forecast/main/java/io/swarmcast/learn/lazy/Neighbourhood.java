package io.swarmcast.learn.lazy;

import io.swarmcast.stats.Vectors;
import java.util.Arrays;

/**
 * The nearest rows of one query. One sort and running sums give the forecast and its error for
 * every number of them.
 */
final class Neighbourhood {
  private final double[][] means;
  private final double[] errors;

  /**
   * {@code squares} follows Ben Taieb and others' equation 27, which squares each output's error
   * again.
   */
  Neighbourhood(double[][] inputs, double[][] targets, double[] query, int most, boolean squares) {
    int[] order = nearest(inputs, query, most);
    // Measured from the nearest row's targets, so that the sums of squares lose no digits.
    double[] origin = targets[order[0]];
    double[] sums = new double[origin.length];
    double[] sumsOfSquares = new double[origin.length];
    means = new double[order.length + 1][];
    errors = new double[order.length + 1];
    for (int k = 1; k <= order.length; k++) {
      double[] row = targets[order[k - 1]];
      double[] mean = new double[origin.length];
      double share = 1.0 / k;
      double inflation = k / ((k - 1.0) * (k - 1.0));
      double total = 0;
      for (int o = 0; o < mean.length; o++) {
        double offset = row[o] - origin[o];
        sums[o] += offset;
        sumsOfSquares[o] += offset * offset;
        mean[o] = origin[o] + sums[o] * share;
        double error = inflation * (sumsOfSquares[o] - sums[o] * sums[o] * share);
        total += squares ? error * error : error;
      }
      means[k] = mean;
      errors[k] = total / mean.length;
    }
  }

  /** Nearest first; of equally near rows, the later one. */
  private static int[] nearest(double[][] inputs, double[] query, int most) {
    // A row's number takes the last bits of its distance, so that plain numbers are sorted.
    long mask = Long.highestOneBit(inputs.length) * 2 - 1;
    long[] keys = new long[inputs.length];
    for (int row = 0; row < keys.length; row++) {
      keys[row] =
          (Double.doubleToLongBits(Vectors.squaredDistance(query, inputs[row])) & ~mask)
              | (mask - row);
    }
    Arrays.sort(keys);
    int[] order = new int[Math.min(most, keys.length)];
    Arrays.setAll(order, rank -> (int) (mask - (keys[rank] & mask)));
    return order;
  }

  int size() {
    return means.length - 1;
  }

  double[] mean(int neighbours) {
    return means[neighbours];
  }

  /** The leave-one-out error of the mean of at least two, in closed form. */
  double error(int neighbours) {
    return errors[neighbours];
  }
}
