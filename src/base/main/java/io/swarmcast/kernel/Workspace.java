package io.swarmcast.kernel;

import java.util.ArrayList;
import java.util.List;

/** One worker's kernels and reusable buffers. Only one thread may use it at a time. */
public final class Workspace {
  private static final int MAX_KEPT = 1 << 17;

  private final Algebra algebra;
  private final List<double[]> buffers = new ArrayList<>();
  private final Runnable checkpoint;
  private final Helpers helpers;
  private int taken;

  public Workspace(Kernels kernels) {
    this(kernels, () -> {});
  }

  public Workspace(Kernels kernels, Runnable checkpoint) {
    this(kernels, checkpoint, Helpers.NONE);
  }

  public Workspace(Kernels kernels, Runnable checkpoint, Helpers helpers) {
    this.helpers = helpers;
    this.algebra = new Algebra(kernels);
    this.checkpoint = checkpoint;
  }

  /**
   * Long work calls this every few milliseconds. It may pause for another job, or throw because the
   * result is no longer wanted.
   */
  public void checkpoint() {
    checkpoint.run();
  }

  /** Frees large buffers, so that idle workers do not each keep the largest they ever needed. */
  public void trim() {
    if (buffers.stream().mapToLong(buffer -> buffer.length).sum() > MAX_KEPT) {
      buffers.clear();
    }
    taken = 0;
  }

  public Helpers helpers() {
    return helpers;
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

  /** Makes the buffers free for reuse, which ends the life of every matrix handed out so far. */
  public void reset() {
    checkpoint();
    taken = 0;
  }
}
