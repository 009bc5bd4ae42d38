package io.swarmcast.learn.fnn;

import io.swarmcast.kernel.Algebra;
import io.swarmcast.kernel.Matrix;
import io.swarmcast.kernel.Workspace;
import io.swarmcast.learn.Examples;
import java.util.Arrays;

/** A network's activations and errors on all examples. A column is an example. */
final class ForwardPass {
  /** Hidden activations, and a last row of ones for the output bias. */
  final Matrix activations;

  final Matrix slopes;

  /** Targets less outputs. */
  final Matrix errors;

  private final Algebra algebra;
  private final Matrix inputs;
  private final Matrix targets;
  private final Matrix hiddenActivations;

  ForwardPass(Examples examples, int hiddenUnits, Workspace workspace) {
    int rows = examples.rows();
    algebra = workspace.algebra();
    inputs = workspace.matrix(examples.inputCount() + 1, rows);
    targets = workspace.matrix(examples.outputCount(), rows);
    activations = workspace.matrix(hiddenUnits + 1, rows);
    hiddenActivations = activations.topRows(hiddenUnits);
    slopes = workspace.matrix(hiddenUnits, rows);
    errors = workspace.matrix(examples.outputCount(), rows);
    transpose(examples.inputs(), inputs);
    transpose(examples.targets(), targets);
    fillLastRowWithOnes(inputs);
  }

  /** Runs the network, and returns its sum of squared errors. */
  double run(Weights weights) {
    algebra.product(weights.hidden(), inputs, hiddenActivations);
    algebra.kernels().sigmoid(activations.data, slopes.data, slopes.rows * slopes.stride);
    fillLastRowWithOnes(activations);
    errors.copyFrom(targets);
    algebra.subtractProduct(weights.output(), activations, errors);
    return errors.sumOfSquares();
  }

  private static void transpose(double[][] rows, Matrix into) {
    for (int row = 0; row < rows.length; row++) {
      for (int i = 0; i < rows[row].length; i++) {
        into.set(i, row, rows[row][i]);
      }
    }
  }

  private static void fillLastRowWithOnes(Matrix matrix) {
    Arrays.fill(matrix.data, (matrix.rows - 1) * matrix.stride, matrix.rows * matrix.stride, 1);
  }
}
