package io.swarmcast.kernel;

/** Matrix products and Cholesky solves on top of the {@link Kernels}. Nothing here allocates. */
public final class Algebra {
  /** A long sum is cut into stretches whose right-hand panel stays in the first-level cache. */
  public static final int STRETCH = 128;

  private final Kernels kernels;
  private final double[] factors = new double[Kernels.TILE_ROWS * (Kernels.TILE_ROWS + 1) / 2];

  public Algebra(Kernels kernels) {
    this.kernels = kernels;
  }

  public Kernels kernels() {
    return kernels;
  }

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

  /**
   * Adds {@code transpose(a) b} to the upper triangle of {@code c}, where {@code a} stands for some
   * rows from {@code firstRow} on, and {@code b} has all.
   */
  public void addUpperProduct(Matrix a, Matrix b, int firstRow, Matrix c) {
    addUpper(a, 0, b, firstRow * b.stride, c.stride, c);
  }

  private void addUpper(Matrix a, int aAt, Matrix b, int bAt, int columns, Matrix c) {
    for (int row = 0; row < c.rows; row += Kernels.TILE_ROWS) {
      int from = row & -Kernels.LANES;
      kernels.addProduct(
          Kernels.TILE_ROWS,
          columns - from,
          a.rows,
          1,
          a.data,
          aAt + row,
          1,
          a.stride,
          b.data,
          bAt + from,
          b.stride,
          c.data,
          row * c.stride + from,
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
    c.clear();
    addUpper(u, firstColumn, u, firstColumn, Matrix.padColumns(c.rows), c);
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
      if (!factorCorner(
          data, block * stride + block, stride, Math.min(Kernels.TILE_ROWS, system.rows - block))) {
        return false;
      }
      kernels.eliminate(data, block * stride + from, stride, length, factors);
    }
    return true;
  }

  /** Factors the diagonal block alone, so that one pass can then eliminate all its columns. */
  private boolean factorCorner(double[] data, int at, int stride, int rows) {
    for (int row = 0, own = 0; row < Kernels.TILE_ROWS; own += ++row) {
      double pivot = row < rows ? data[at + row * stride + row] : 1;
      for (int above = 0, theirs = 0; above < row; theirs += ++above) {
        double value = row < rows ? data[at + above * stride + row] : 0;
        for (int k = 0; k < above; k++) {
          value = Math.fma(-factors[own + k], factors[theirs + k], value);
        }
        value *= factors[theirs + above];
        factors[own + above] = -value;
        pivot = Math.fma(value, -value, pivot);
      }
      if (!(pivot > 0)) {
        return false;
      }
      factors[own + row] = 1 / Math.sqrt(pivot);
    }
    return true;
  }

  /** Solves {@code R x = values} in place, with R as {@link #factor} left it. */
  public static void backSubstitute(Matrix factored, double[] values) {
    double[] data = factored.data;
    int stride = factored.stride;
    int end = factored.rows;
    // Four rows at a time, whose sums do not wait for one another.
    for (; end >= 4; end -= 4) {
      int at = (end - 4) * stride;
      double v0 = values[end - 4], v1 = values[end - 3], v2 = values[end - 2], v3 = values[end - 1];
      for (int column = factored.rows - 1; column >= end; column--) {
        double solved = values[column];
        v0 -= data[at + column] * solved;
        v1 -= data[at + stride + column] * solved;
        v2 -= data[at + 2 * stride + column] * solved;
        v3 -= data[at + 3 * stride + column] * solved;
      }
      at += end - 4;
      values[end - 1] = v3 /= data[at + 3 * stride + 3];
      values[end - 2] = v2 = (v2 - data[at + 2 * stride + 3] * v3) / data[at + 2 * stride + 2];
      values[end - 3] =
          v1 =
              (v1 - data[at + stride + 3] * v3 - data[at + stride + 2] * v2)
                  / data[at + stride + 1];
      values[end - 4] = (v0 - data[at + 3] * v3 - data[at + 2] * v2 - data[at + 1] * v1) / data[at];
    }
    for (int row = end - 1; row >= 0; row--) {
      double value = values[row];
      for (int column = factored.rows - 1; column > row; column--) {
        value -= data[row * stride + column] * values[column];
      }
      values[row] = value / data[row * stride + row];
    }
  }

  /** {@code c = a * b}. */
  public void product(FloatMatrix a, FloatMatrix b, FloatMatrix c) {
    kernels.product(
        Matrix.padRows(c.rows), c.stride, a.columns, a.data, a.stride, 1, b.data, c.data);
  }

  /** {@code c = a' * b}. */
  public void transposedProduct(FloatMatrix a, FloatMatrix b, FloatMatrix c) {
    kernels.product(Matrix.padRows(c.rows), c.stride, a.rows, a.data, 1, a.stride, b.data, c.data);
  }
}
