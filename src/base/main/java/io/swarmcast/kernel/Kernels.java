package io.swarmcast.kernel;

/**
 * The inner loops of training. Every implementation gives the same bits: each output is one chain
 * of fused multiply-adds in a fixed order, and nothing is summed across lanes.
 *
 * <p>There are no remainder loops. Lengths and column counts are multiples of {@link #LANES}, and
 * row counts of {@link #TILE_ROWS}; {@link Matrix} pads its storage to match.
 */
public interface Kernels {
  /** The widest vector that a kernel may use, in doubles. */
  int LANES = 8;

  int TILE_ROWS = 4;

  /** The columns of a product of floats are a multiple of this. */
  int FLOAT_COLUMNS = 16;

  /**
   * {@code c[i][j] += sign * sum over p of a(i, p) * b[p][j]}, where {@code a(i, p)} is {@code
   * a[aAt + i * aRowStep + p * aDepthStep]}, so that {@code a} can be read transposed.
   */
  void addProduct(
      int rows,
      int columns,
      int depth,
      double sign,
      double[] a,
      int aAt,
      int aRowStep,
      int aDepthStep,
      double[] b,
      int bAt,
      int bStride,
      double[] c,
      int cAt,
      int cStride);

  /**
   * {@code c[i][j] = sum over p of a[i * aRowStep + p * aDepthStep] * b[p][j]}, in floats. The rows
   * of {@code b} and {@code c} are {@code columns} long.
   */
  void product(
      int rows,
      int columns,
      int depth,
      float[] a,
      int aRowStep,
      int aDepthStep,
      float[] b,
      float[] c);

  /** Replaces each value by its logistic function, and writes that function's slope. */
  void sigmoid(double[] values, double[] slopes, int length);

  /** {@code out = a * b}, element by element. */
  void multiply(double[] a, int aAt, double[] b, int bAt, double[] out, int outAt, int length);

  /**
   * Eliminates within {@link #TILE_ROWS} rows. Each row in turn gains multiples of the finished
   * rows above it, in their order, and is then scaled. {@code factors} is their lower triangle, row
   * by row, with the scales on its diagonal.
   */
  void eliminate(double[] data, int at, int stride, int length, double[] factors);
}
