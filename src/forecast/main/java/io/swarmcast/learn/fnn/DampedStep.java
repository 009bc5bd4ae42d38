package io.swarmcast.learn.fnn;

import io.swarmcast.kernel.Algebra;
import io.swarmcast.kernel.Kernels;
import io.swarmcast.kernel.Matrix;
import io.swarmcast.kernel.Workspace;

/**
 * Solves the damped Gauss-Newton equations. The output weights are eliminated first, which leaves
 * one system in the hidden weights, whatever the number of outputs.
 */
final class DampedStep {
  private final Algebra algebra;
  private final Gradient gradient;
  private final Curvature curvature;
  private final double decay;
  private final int inputs;
  private final int units;
  private final int outputs;

  /** [Q | C | output gradient], which factoring turns into [R | U | T]. */
  private final Matrix outputSystem;

  private final int crossAt;
  private final int gradientAt;

  /** [S | right-hand side]. */
  private final Matrix hiddenSystem;

  /** The products of the output weights' columns. */
  private final Matrix coupling;

  /** Where each cell of a block of S lies, from the block's corner. */
  private final int[] cellOffsets;

  private final Matrix projected;
  private final double[] hiddenStep;
  private final double[] outputStep;

  DampedStep(Gradient gradient, Curvature curvature, double decay, Workspace workspace) {
    this.algebra = workspace.algebra();
    this.gradient = gradient;
    this.curvature = curvature;
    this.decay = decay;
    inputs = gradient.hidden.columns;
    units = gradient.hidden.rows;
    outputs = gradient.output.rows;
    int unknowns = units * inputs;
    crossAt = units + 1;
    gradientAt = crossAt + unknowns;
    // At least a vector beyond U, which the kernels read past its end.
    outputSystem = workspace.matrix(units + 1, gradientAt + Math.max(outputs, Kernels.LANES));
    hiddenSystem = workspace.matrix(unknowns, unknowns + 1);
    coupling = workspace.matrix(units + 1, units + 1);
    projected = workspace.matrix(units + 1, units);
    cellOffsets = new int[inputs * inputs];
    for (int i = 0; i < inputs; i++) {
      for (int h = 0; h < inputs; h++) {
        cellOffsets[i * inputs + h] = i * hiddenSystem.stride + h;
      }
    }
    hiddenStep = new double[unknowns];
    outputStep = new double[units + 1];
  }

  /** Writes the weights one step on; false if the damping is too small for a stable solve. */
  boolean take(Weights from, double damping, Weights to) {
    fillOutputSystem(from.output(), damping + decay);
    if (!algebra.factor(outputSystem)) {
      return false;
    }
    fillHiddenSystem(from.output(), damping + decay);
    fillRightHandSide(from);
    if (!algebra.factor(hiddenSystem)) {
      return false;
    }
    stepHidden(from.hidden(), to.hidden());
    stepOutput(from.output(), to.output());
    return true;
  }

  private void fillOutputSystem(Matrix outputWeights, double diagonal) {
    Matrix cross = curvature.crossBlock;
    outputSystem.clear();
    for (int q = 0; q <= units; q++) {
      int at = q * outputSystem.stride;
      System.arraycopy(
          curvature.outputBlock.data,
          q * curvature.outputBlock.stride,
          outputSystem.data,
          at,
          units + 1);
      outputSystem.data[at + q] += diagonal;
      for (int j = 0; j < units; j++) {
        System.arraycopy(
            cross.data,
            (q * units + j) * cross.stride,
            outputSystem.data,
            at + crossAt + j * inputs,
            inputs);
      }
      for (int o = 0; o < outputs; o++) {
        outputSystem.data[at + gradientAt + o] =
            gradient.output.get(o, q) - decay * outputWeights.get(o, q);
      }
    }
  }

  /** S = coupling * (G - U'U) + diagonal, block by block of the upper triangle. */
  private void fillHiddenSystem(Matrix outputWeights, double diagonal) {
    algebra.transposedProduct(outputWeights, outputWeights, coupling);
    algebra.upperGram(outputSystem, crossAt, hiddenSystem);
    for (int j = 0, pair = 0; j < units; j++) {
      for (int l = j; l < units; l++, pair++) {
        fillBlock(
            (j * hiddenSystem.stride + l) * inputs,
            pair * curvature.hiddenBlock.stride,
            coupling.get(j, l));
      }
    }
    for (int i = 0; i < hiddenSystem.rows; i++) {
      hiddenSystem.data[i * hiddenSystem.stride + i] += diagonal;
    }
  }

  private void fillBlock(int at, int sumsAt, double factor) {
    double[] system = hiddenSystem.data;
    double[] sums = curvature.hiddenBlock.data;
    int[] inputPair = curvature.inputPair;
    // One long loop, since C2 spends more on entering a short one than on its body.
    for (int cell = 0; cell < inputPair.length; cell++) {
      int to = at + cellOffsets[cell];
      system[to] = factor * (sums[sumsAt + inputPair[cell]] - system[to]);
    }
  }

  private void fillRightHandSide(Weights from) {
    for (int j = 0; j < units; j++) {
      for (int q = 0; q <= units; q++) {
        double sum = 0;
        for (int o = 0; o < outputs; o++) {
          sum += from.output().get(o, j) * outputSystem.get(q, gradientAt + o);
        }
        outputStep[q] = sum;
      }
      for (int i = 0; i < inputs; i++) {
        double value = gradient.hidden.get(j, i) - decay * from.hidden().get(j, i);
        for (int q = 0; q <= units; q++) {
          value -= outputSystem.get(q, crossAt + j * inputs + i) * outputStep[q];
        }
        hiddenSystem.set(j * inputs + i, hiddenSystem.rows, value);
      }
    }
  }

  private void stepHidden(Matrix from, Matrix to) {
    for (int i = 0; i < hiddenStep.length; i++) {
      hiddenStep[i] = hiddenSystem.get(i, hiddenSystem.rows);
    }
    Algebra.backSubstitute(hiddenSystem, hiddenStep);
    for (int j = 0; j < units; j++) {
      for (int i = 0; i < inputs; i++) {
        to.set(j, i, from.get(j, i) + hiddenStep[j * inputs + i]);
      }
    }
  }

  private void stepOutput(Matrix from, Matrix to) {
    for (int q = 0; q <= units; q++) {
      for (int j = 0; j < units; j++) {
        double sum = 0;
        for (int i = j * inputs; i < (j + 1) * inputs; i++) {
          sum += outputSystem.get(q, crossAt + i) * hiddenStep[i];
        }
        projected.set(q, j, sum);
      }
    }
    for (int o = 0; o < outputs; o++) {
      for (int q = 0; q <= units; q++) {
        double value = outputSystem.get(q, gradientAt + o);
        for (int j = 0; j < units; j++) {
          value -= from.get(o, j) * projected.get(q, j);
        }
        outputStep[q] = value;
      }
      Algebra.backSubstitute(outputSystem, outputStep);
      for (int q = 0; q <= units; q++) {
        to.set(o, q, from.get(o, q) + outputStep[q]);
      }
    }
  }
}
