package io.swarmcast.kernel;

import java.util.Arrays;

/** A row-major matrix whose storage is padded for the {@link Kernels}. The padding is scratch. */
public final class Matrix {
  public final double[] data;
  public final int rows;
  public final int columns;
  public final int stride;

  Matrix(double[] data, int rows, int columns) {
    this.data = data;
    this.rows = rows;
    this.columns = columns;
    this.stride = padColumns(columns);
  }

  static int padColumns(int columns) {
    return (columns + Kernels.LANES - 1) & -Kernels.LANES;
  }

  static int padRows(int rows) {
    return (rows + Kernels.TILE_ROWS - 1) & -Kernels.TILE_ROWS;
  }

  static int storage(int rows, int columns) {
    return Math.multiplyExact(padRows(rows), padColumns(columns));
  }

  /** A view of the first rows. */
  public Matrix topRows(int count) {
    return new Matrix(data, count, columns);
  }

  public double get(int row, int column) {
    return data[row * stride + column];
  }

  public void set(int row, int column, double value) {
    data[row * stride + column] = value;
  }

  public void clear() {
    Arrays.fill(data, 0, padRows(rows) * stride, 0);
  }

  public void copyFrom(Matrix source) {
    System.arraycopy(source.data, 0, data, 0, padRows(rows) * stride);
  }

  public double sumOfSquares() {
    // Four sums in a fixed order: fast, and still the same bits everywhere.
    double s0 = 0, s1 = 0, s2 = 0, s3 = 0;
    for (int row = 0; row < rows; row++) {
      int at = row * stride;
      int end = at + columns;
      for (; at + 3 < end; at += 4) {
        s0 += data[at] * data[at];
        s1 += data[at + 1] * data[at + 1];
        s2 += data[at + 2] * data[at + 2];
        s3 += data[at + 3] * data[at + 3];
      }
      for (; at < end; at++) {
        s0 += data[at] * data[at];
      }
    }
    return (s0 + s1) + (s2 + s3);
  }
}
