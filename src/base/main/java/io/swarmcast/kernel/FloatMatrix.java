package io.swarmcast.kernel;

/** A row-major matrix of floats, padded for the {@link Kernels}. Twice as many fit a vector. */
public final class FloatMatrix {
  public final float[] data;
  public final int rows;
  public final int columns;
  public final int stride;

  public FloatMatrix(int rows, int columns) {
    this.rows = rows;
    this.columns = columns;
    stride = (columns + Kernels.FLOAT_COLUMNS - 1) & -Kernels.FLOAT_COLUMNS;
    data = new float[Math.multiplyExact(Matrix.padRows(rows), stride)];
  }

  public float get(int row, int column) {
    return data[row * stride + column];
  }

  public void set(int row, int column, float value) {
    data[row * stride + column] = value;
  }

  public void copyTransposed(FloatMatrix source) {
    for (int row = 0; row < rows; row++) {
      for (int column = 0; column < columns; column++) {
        set(row, column, source.get(column, row));
      }
    }
  }
}
