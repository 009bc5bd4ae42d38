package io.swarmcast.kernel;

import java.util.ArrayList;
import java.util.List;

/** One worker's kernels and reusable buffers. Only one thread may use it at a time. */
public final class Workspace {
  private final Algebra algebra;
  private final List<double[]> buffers = new ArrayList<>();
  private int taken;

  public Workspace(Kernels kernels) {
    this.algebra = new Algebra(kernels);
  }

  public Algebra algebra() {
    return algebra;
  }

  /** A matrix of zeros, valid until the next {@link #reset}. */
  public Matrix matrix(int rows, int columns) {
    int size = Matrix.storage(rows, columns);
    if (taken == buffers.size()) {
      buffers.add(new double[size]);
    } else if (buffers.get(taken).length < size) {
      buffers.set(taken, new double[size]);
    }
    Matrix matrix = new Matrix(buffers.get(taken++), rows, columns);
    matrix.clear();
    return matrix;
  }

  /** Takes every matrix back. */
  public void reset() {
    taken = 0;
  }
}
