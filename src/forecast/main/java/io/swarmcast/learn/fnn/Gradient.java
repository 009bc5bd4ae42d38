package io.swarmcast.learn.fnn;

import io.swarmcast.kernel.Algebra;
import io.swarmcast.kernel.Matrix;
import io.swarmcast.kernel.Workspace;
import io.swarmcast.learn.Examples;

/** Back-propagation over all examples: minus half the gradient of the sum of squared errors. */
final class Gradient {
  final Matrix hidden;
  final Matrix output;

  /** The inputs and a one, a row for each example. */
  final Matrix inputRows;

  /** The activations and a one, a row for each example. */
  final Matrix activationRows;

  private final Algebra algebra;
  private final Matrix deltas;

  Gradient(Examples examples, int hiddenUnits, Workspace workspace) {
    int inputs = examples.inputCount();
    algebra = workspace.algebra();
    hidden = workspace.matrix(hiddenUnits, inputs + 1);
    output = workspace.matrix(examples.outputCount(), hiddenUnits + 1);
    inputRows = workspace.matrix(examples.rows(), inputs + 1);
    activationRows = workspace.matrix(examples.rows(), hiddenUnits + 1);
    deltas = workspace.matrix(hiddenUnits, examples.rows());
    for (int row = 0; row < examples.rows(); row++) {
      System.arraycopy(examples.inputs()[row], 0, inputRows.data, row * inputRows.stride, inputs);
      inputRows.set(row, inputs, 1);
    }
  }

  /** Works out the gradient. The forward pass must have just run on these weights. */
  void update(Weights weights, ForwardPass pass) {
    for (int unit = 0; unit < activationRows.columns; unit++) {
      for (int row = 0; row < activationRows.rows; row++) {
        activationRows.set(row, unit, pass.activations.get(unit, row));
      }
    }
    algebra.product(pass.errors, activationRows, output);
    algebra.transposedProduct(weights.output(), pass.errors, deltas);
    algebra
        .kernels()
        .multiply(deltas.data, 0, pass.slopes.data, 0, deltas.data, 0, deltas.rows * deltas.stride);
    algebra.product(deltas, inputRows, hidden);
  }
}
