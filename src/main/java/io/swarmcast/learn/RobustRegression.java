package io.swarmcast.learn;

import io.swarmcast.kernel.Algebra;
import io.swarmcast.kernel.Matrix;
import io.swarmcast.kernel.Workspace;
import java.util.Arrays;

/** Ridge regression under Huber's loss, by iteratively reweighted least squares. */
public final class RobustRegression {
  private static final int ROUNDS = 5;

  private RobustRegression() {}

  /** Errors beyond {@code bend} count in proportion to their size, not its square. */
  public static double[] fit(
      double[][] inputs, double[] targets, double ridge, double bend, Workspace workspace) {
    int columns = inputs[0].length;
    workspace.reset();
    Matrix rows = workspace.matrix(inputs.length, columns + 1);
    Matrix weighted = workspace.matrix(inputs.length, columns);
    Matrix system = workspace.matrix(columns, columns + 1);
    double[] coefficients = new double[columns];
    for (int row = 0; row < inputs.length; row++) {
      System.arraycopy(inputs[row], 0, rows.data, row * rows.stride, columns);
      rows.set(row, columns, targets[row]);
    }
    for (int round = 0; round < ROUNDS; round++) {
      workspace.checkpoint();
      for (int row = 0; row < inputs.length; row++) {
        double error = targets[row];
        for (int i = 0; i < columns; i++) {
          error -= coefficients[i] * inputs[row][i];
        }
        double weight = Math.min(1, bend / Math.abs(error));
        for (int i = 0; i < columns; i++) {

          weighted.set(row, i, weight * inputs[row][i]);
        }
      }
      workspace.algebra().transposedProduct(weighted, rows, system);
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
}
