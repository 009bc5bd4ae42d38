package io.swarmcast.learn;

import io.swarmcast.stats.Vectors;
import java.util.function.DoubleUnaryOperator;

/** Rows to learn from. The arrays are shared, and nobody writes to them. */
public record Examples(double[][] inputs, double[][] targets) {
  public int rows() {
    return inputs.length;
  }

  public int inputCount() {
    return inputs[0].length;
  }

  public int outputCount() {
    return targets[0].length;
  }

  /** The rows at the given positions. */
  public Examples pick(int[] rows) {
    return new Examples(
        Vectors.rows(rows.length, i -> inputs[rows[i]]),
        Vectors.rows(rows.length, i -> targets[rows[i]]));
  }

  /** The same rows with only some inputs, whose positions are given in order. */
  public Examples withInputs(int[] columns) {
    return columns.length == inputCount()
        ? this
        : new Examples(Vectors.rows(rows(), row -> pick(inputs[row], columns)), targets);
  }

  public static double[] pick(double[] row, int[] columns) {
    double[] picked = new double[columns.length];
    for (int i = 0; i < columns.length; i++) {
      picked[i] = row[columns[i]];
    }
    return picked;
  }

  /** The squared error of a model, summed over rows and outputs. */
  public double squaredError(Regressor model) {
    return loss(model, error -> error * error);
  }

  /** A loss of each of a model's errors, summed over rows and outputs. */
  public double loss(Regressor model, DoubleUnaryOperator ofError) {
    double sum = 0;
    for (int row = 0; row < inputs.length; row++) {
      double[] predicted = model.predict(inputs[row]);
      for (int output = 0; output < predicted.length; output++) {
        sum += ofError.applyAsDouble(targets[row][output] - predicted[output]);
      }
    }
    return sum;
  }
}
