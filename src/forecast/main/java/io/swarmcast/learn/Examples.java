package io.swarmcast.learn;

import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;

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
    double[][] pickedInputs = new double[rows.length][];
    double[][] pickedTargets = new double[rows.length][];
    for (int i = 0; i < rows.length; i++) {
      pickedInputs[i] = inputs[rows[i]];
      pickedTargets[i] = targets[rows[i]];
    }
    return new Examples(pickedInputs, pickedTargets);
  }

  /** The same rows with only some inputs, whose positions are given in order. */
  public Examples withInputs(int[] columns) {
    return columns.length == inputCount()
        ? this
        : new Examples(
            Stream.of(inputs).map(row -> pick(row, columns)).toArray(double[][]::new), targets);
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
