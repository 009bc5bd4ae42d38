package io.swarmcast.kernel;

import java.util.Arrays;

/** Matrix products and Cholesky solves on top of the {@link Kernels}. Nothing here allocates. */
public record Algebra(Kernels kernels) {
  /** A long sum is cut into stretches whose right-hand panel stays in the first-level cache. */
  private static final int STRETCH = 128;

  /** {@code c = a b}. */
  public void product(Matrix a, Matrix b, Matrix c) {
    c.clear();
    add(1, a, a.stride, 1, b, c);
  }

  /** {@code c -= a b}. */
  public void subtractProduct(Matrix a, Matrix b, Matrix c) {
    add(-1, a, a.stride, 1, b, c);
  }

  /** {@code c = transpose(a) b}. */
  public void transposedProduct(Matrix a, Matrix b, Matrix c) {
    c.clear();
    add(1, a, 1, a.stride, b, c);
  }

  private void add(double sign, Matrix a, int aRowStep, int aDepthStep, Matrix b, Matrix c) {
    for (int from = 0; from < b.rows; from += STRETCH) {
      kernels.addProduct(
          Matrix.padRows(c.rows),
          c.stride,
          Math.min(STRETCH, b.rows - from),
          sign,
          a.data,
          from * aDepthStep,
          aRowStep,
          aDepthStep,
          b.data,
          from * b.stride,
          b.stride,
          c.data,
          0,
          c.stride);
    }
  }

  /** Multiplies a row of {@code a} by a row of {@code b}, element by element. */
  public void multiplyRows(Matrix a, int aRow, Matrix b, int bRow, Matrix out, int outRow) {
    kernels.multiply(
        a.data,
        aRow * a.stride,
        b.data,
        bRow * b.stride,
        out.data,
        outRow * out.stride,
        out.stride);
  }

  /** Fills the upper triangle of {@code c} with that of {@code transpose(u) u}. */
  public void upperGram(Matrix u, int firstColumn, Matrix c) {
    for (int row = 0; row < c.rows; row += Kernels.TILE_ROWS) {
      int from = row & -Kernels.LANES;
      Arrays.fill(c.data, row * c.stride, (row + Kernels.TILE_ROWS) * c.stride, 0);
      kernels.addProduct(
          Kernels.TILE_ROWS,
          Matrix.padColumns(c.rows) - from,
          u.rows,
          1,
          u.data,
          firstColumn + row,
          1,
          u.stride,
          u.data,
          firstColumn + from,
          u.stride,
          c.data,
          row * c.stride + from,
          c.stride);
    }
  }

  /**
   * Turns {@code [A | B]} into {@code [R | inverse(transpose(R)) B]}, where R is the upper Cholesky
   * factor of the square A. Only A's upper triangle is read; the lower one is left as scratch.
   *
   * @return false if A is not positive definite
   */
  public boolean factor(Matrix system) {
    double[] data = system.data;
    int stride = system.stride;
    for (int block = 0; block < system.rows; block += Kernels.TILE_ROWS) {
      int from = block & -Kernels.LANES;
      int length = stride - from;
      kernels.addProduct(
          Kernels.TILE_ROWS,
          length,
          block,
          -1,
          data,
          block,
          1,
          stride,
          data,
          from,
          stride,
          data,
          block * stride + from,
          stride);
      int end = Math.min(block + Kernels.TILE_ROWS, system.rows);
      for (int row = block; row < end; row++) {
        int at = row * stride;
        double pivot = data[at + row];
        if (!(pivot > 0)) {
          return false;
        }
        kernels.combine(data, at + from, 1 / Math.sqrt(pivot), at + from, 0, length);
        for (int below = row + 1; below < end; below++) {
          kernels.combine(data, below * stride + from, 1, at + from, -data[at + below], length);
        }
      }
    }
    return true;
  }

  /** Solves {@code R x = values} in place, with R as {@link #factor} left it. */
  public static void backSubstitute(Matrix factored, double[] values) {
    double[] data = factored.data;
    // By columns, so that the updates do not wait for one another as the terms of a sum would.
    for (int column = factored.rows - 1; column >= 0; column--) {
      double solved = values[column] / data[column * factored.stride + column];
      values[column] = solved;
      for (int row = 0, at = column; row < column; row++, at += factored.stride) {
        values[row] -= data[at] * solved;
      }
    }
  }
}
