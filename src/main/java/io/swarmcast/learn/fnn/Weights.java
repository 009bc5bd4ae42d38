package io.swarmcast.learn.fnn;

import io.swarmcast.kernel.Matrix;
import io.swarmcast.kernel.Workspace;
import java.util.Arrays;

/** A network's weights while it trains, laid out as in {@link Network}. */
record Weights(Matrix hidden, Matrix output) {
  static Weights copyOf(Network network, Workspace workspace) {
    return new Weights(matrix(network.hidden(), workspace), matrix(network.output(), workspace));
  }

  private static Matrix matrix(double[][] rows, Workspace workspace) {
    Matrix matrix = workspace.matrix(rows.length, rows[0].length);
    for (int row = 0; row < rows.length; row++) {
      System.arraycopy(rows[row], 0, matrix.data, row * matrix.stride, matrix.columns);
    }
    return matrix;
  }

  Network toNetwork() {
    return new Network(rows(hidden), rows(output));
  }

  private static double[][] rows(Matrix matrix) {
    double[][] rows = new double[matrix.rows][];
    for (int row = 0; row < rows.length; row++) {
      int at = row * matrix.stride;
      rows[row] = Arrays.copyOfRange(matrix.data, at, at + matrix.columns);
    }
    return rows;
  }

  double sumOfSquares() {
    return hidden.sumOfSquares() + output.sumOfSquares();
  }
}
