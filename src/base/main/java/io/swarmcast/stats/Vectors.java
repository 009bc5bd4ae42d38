package io.swarmcast.stats;

import java.util.Arrays;
import java.util.function.DoublePredicate;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Array arithmetic in a fixed order, for the same bits everywhere. The first array gives the
 * length.
 */
public final class Vectors {
  private Vectors() {}

  /** A formula's values at the positions from 0 up to {@code length}, worked out in order. */
  public static double[] of(int length, IntToDoubleFunction formula) {
    return of(0, length, formula);
  }

  public static double[] of(int from, int to, IntToDoubleFunction formula) {
    double[] values = new double[Math.max(0, to - from)];
    for (int i = 0; i < values.length; i++) {
      values[i] = formula.applyAsDouble(from + i);
    }
    return values;
  }

  public static double[] map(double[] values, DoubleUnaryOperator change) {
    double[] changed = new double[values.length];
    for (int i = 0; i < changed.length; i++) {
      changed[i] = change.applyAsDouble(values[i]);
    }
    return changed;
  }

  /** A formula's values at some positions. */
  public static double[] at(int[] positions, IntToDoubleFunction formula) {
    return of(positions.length, i -> formula.applyAsDouble(positions[i]));
  }

  /** A matrix, made row by row. */
  public static double[][] rows(int count, IntFunction<double[]> row) {
    return IntStream.range(0, count).mapToObj(row).toArray(double[][]::new);
  }

  /** The change of each value from the one {@code lag} places before it. */
  public static double[] differences(double[] values, int lag) {
    return of(lag, values.length, t -> values[t] - values[t - lag]);
  }

  public static double[] column(double[][] rows, int index) {
    return of(rows.length, row -> rows[row][index]);
  }

  public static double[] concat(double[] first, double[] second) {
    double[] both = Arrays.copyOf(first, first.length + second.length);
    System.arraycopy(second, 0, both, first.length, second.length);
    return both;
  }

  /** The value, held within a range. */
  public static double clamp(double value, double low, double high) {
    return Math.max(low, Math.min(high, value));
  }

  public static double[] minus(double[] a, double[] b) {
    return of(a.length, i -> a[i] - b[i]);
  }

  public static double[] divided(double[] values, double divisor) {
    return map(values, value -> value / divisor);
  }

  /** The values divided by their {@link Moments#magnitude}, so that their squares stay finite. */
  public static double[] scaledToUnit(double[] values) {
    return divided(values, Moments.magnitude(values));
  }

  /** The values that are neither missing nor infinite. */
  public static double[] finite(double[] values) {
    return Arrays.stream(values).filter(Double::isFinite).toArray();
  }

  public static long count(double[] values, DoublePredicate condition) {
    return Arrays.stream(values).filter(condition).count();
  }

  /** The last {@code count} values, or all if there are fewer. */
  public static double[] last(double[] values, int count) {
    return Arrays.copyOfRange(values, Math.max(0, values.length - count), values.length);
  }

  public static double dot(double[] a, double[] b) {
    // Four sums, which do not wait for each other.
    double s0 = 0, s1 = 0, s2 = 0, s3 = 0;
    int i = 0;
    for (; i + 3 < a.length; i += 4) {
      s0 += a[i] * b[i];
      s1 += a[i + 1] * b[i + 1];
      s2 += a[i + 2] * b[i + 2];
      s3 += a[i + 3] * b[i + 3];
    }
    for (; i < a.length; i++) {
      s0 += a[i] * b[i];
    }
    return (s0 + s1) + (s2 + s3);
  }

  /** {@code target += factor * source}. */
  public static void add(double[] target, double factor, double[] source) {
    for (int i = 0; i < target.length; i++) {
      target[i] += factor * source[i];
    }
  }

  public static double[] times(double[] a, double[] b) {
    double[] product = new double[a.length];
    for (int i = 0; i < a.length; i++) {
      product[i] = a[i] * b[i];
    }
    return product;
  }

  public static double squaredDistance(double[] a, double[] b) {
    double sum = 0;
    for (int i = 0; i < a.length; i++) {
      sum += (a[i] - b[i]) * (a[i] - b[i]);
    }
    return sum;
  }

  public static double[] filled(int length, double value) {
    double[] values = new double[length];
    Arrays.fill(values, value);
    return values;
  }

  /** The columns of some rows. */
  public static double[][] transpose(double[][] rows) {
    double[][] columns = new double[rows[0].length][rows.length];
    for (int row = 0; row < rows.length; row++) {
      for (int i = 0; i < columns.length; i++) {
        columns[i][row] = rows[row][i];
      }
    }
    return columns;
  }

  /** The values up to the last that is known. */
  public static double[] withoutEmptyEnd(double[] values) {
    int end = values.length;
    while (end > 0 && Double.isNaN(values[end - 1])) {
      end--;
    }
    return end == values.length ? values : Arrays.copyOf(values, end);
  }

  public static int countNaN(double[] values) {
    int count = 0;
    for (double value : values) {
      count += Double.isNaN(value) ? 1 : 0;
    }
    return count;
  }
}
