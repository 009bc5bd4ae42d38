package io.swarmcast.learn;

import io.swarmcast.kernel.Algebra;
import io.swarmcast.kernel.Kernels;
import io.swarmcast.kernel.Matrix;
import io.swarmcast.kernel.Workspace;
import java.util.Arrays;

/** Ridge regression under Huber's loss, by iteratively reweighted least squares. */
public final class RobustRegression {
  private static final int ROUNDS = 5;

  private RobustRegression() {}

  /** The coefficients. Errors beyond {@code huberDelta} count by their size, not its square. */
  public static double[] fit(
      double[][] inputs, double[] targets, double ridge, double huberDelta, Workspace workspace) {
    int columns = inputs[0].length;
    workspace.reset();
    Matrix rows = workspace.matrix(inputs.length, columns + 1);
    Matrix weighted = workspace.matrix(Algebra.STRETCH, columns);
    Matrix system = workspace.matrix(columns, columns + 1);
    double[] coefficients = new double[columns];
    for (int row = 0; row < inputs.length; row++) {
      System.arraycopy(inputs[row], 0, rows.data, row * rows.stride, columns);
      rows.set(row, columns, targets[row]);
    }
    for (int round = 0; round < ROUNDS; round++) {
      workspace.checkpoint();
      system.clear();
      for (int first = 0; first < inputs.length; first += weighted.rows) {
        Matrix stretch = weighted.topRows(Math.min(weighted.rows, inputs.length - first));
        for (int row = 0; row < stretch.rows; row += Kernels.TILE_ROWS) {
          weighFourRows(rows, first + row, coefficients, huberDelta, stretch, row);
        }
        workspace.algebra().addUpperProduct(stretch, rows, first, system);
      }
      for (int i = 0; i < columns; i++) {
        system.set(i, i, system.get(i, i) + ridge);
      }
      if (!workspace.algebra().factor(system)) {
        break;
      }
      Arrays.setAll(coefficients, i -> system.get(i, columns));
      Algebra.backSubstitute(system, coefficients);
    }
    return coefficients;
  }

  /** Four at a time, whose sums do not wait for one another. Both matrices are padded for that. */
  private static void weighFourRows(
      Matrix rows, int first, double[] coefficients, double huberDelta, Matrix into, int intoRow) {
    double[] data = rows.data;
    int columns = coefficients.length;
    int a = first * rows.stride, b = a + rows.stride, c = b + rows.stride, d = c + rows.stride;
    double errorA = data[a + columns],
        errorB = data[b + columns],
        errorC = data[c + columns],
        errorD = data[d + columns];
    for (int i = 0; i < columns; i++) {
      errorA -= coefficients[i] * data[a + i];
      errorB -= coefficients[i] * data[b + i];
      errorC -= coefficients[i] * data[c + i];
      errorD -= coefficients[i] * data[d + i];
    }
    weigh(data, a, huberDelta / Math.abs(errorA), into, intoRow);
    weigh(data, b, huberDelta / Math.abs(errorB), into, intoRow + 1);
    weigh(data, c, huberDelta / Math.abs(errorC), into, intoRow + 2);
    weigh(data, d, huberDelta / Math.abs(errorD), into, intoRow + 3);
  }

  private static void weigh(double[] data, int from, double ratio, Matrix into, int row) {
    double weight = Math.min(1, ratio);
    int at = row * into.stride;
    System.arraycopy(data, from, into.data, at, into.columns);
    for (int i = at; i < at + into.columns; i++) {
      into.data[i] *= weight;
    }
  }
}
