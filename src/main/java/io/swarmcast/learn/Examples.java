package io.swarmcast.learn;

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

  /** The squared error of a model, summed over rows and outputs. */
  public double squaredError(Regressor model) {
    double sum = 0;
    for (int row = 0; row < inputs.length; row++) {
      double[] predicted = model.predict(inputs[row]);
      for (int output = 0; output < predicted.length; output++) {
        double error = targets[row][output] - predicted[output];
        sum += error * error;
      }
    }
    return sum;
  }
}
