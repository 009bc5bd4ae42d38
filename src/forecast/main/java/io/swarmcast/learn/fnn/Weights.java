package io.swarmcast.learn.fnn;

import io.swarmcast.kernel.Matrix;
import io.swarmcast.kernel.Workspace;
import io.swarmcast.stats.Vectors;
import java.util.List;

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
    return Vectors.rows(matrix.rows, row -> Vectors.of(matrix.columns, i -> matrix.get(row, i)));
  }

  /** The hidden weights and then the output weights, row by row. */
  double[] flat() {
    double[] flat = new double[hidden.rows * hidden.columns + output.rows * output.columns];
    int at = 0;
    for (Matrix layer : List.of(hidden, output)) {
      for (int row = 0; row < layer.rows; row++, at += layer.columns) {
        System.arraycopy(layer.data, row * layer.stride, flat, at, layer.columns);
      }
    }
    return flat;
  }

  void set(double[] flat) {
    int at = 0;
    for (Matrix layer : List.of(hidden, output)) {
      for (int row = 0; row < layer.rows; row++, at += layer.columns) {
        System.arraycopy(flat, at, layer.data, row * layer.stride, layer.columns);
      }
    }
  }

  double sumOfSquares() {
    return hidden.sumOfSquares() + output.sumOfSquares();
  }
}
