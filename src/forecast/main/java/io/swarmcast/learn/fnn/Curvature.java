package io.swarmcast.learn.fnn;

import io.swarmcast.kernel.Algebra;
import io.swarmcast.kernel.Matrix;
import io.swarmcast.kernel.Workspace;

/**
 * The three sums over the examples from which the Gauss-Newton matrix follows, so that no Jacobian
 * is ever formed. With inputs x, activations a and slopes g (docs/internals/learners.md has the
 * derivation):
 *
 * <pre>
 * G[(j,l),(i,h)] = sum of g_j g_l x_i x_h
 * C[(q,j),i]     = sum of a_q g_j x_i
 * Q[q,r]         = sum of a_q a_r
 * </pre>
 */
final class Curvature {
  /** G, with a row for each pair j <= l and a column for each pair i <= h. */
  final Matrix hiddenBlock;

  /** C. */
  final Matrix crossBlock;

  /** Q. */
  final Matrix outputBlock;

  /** The column of G for inputs i and h, at {@code i * inputs + h}. */
  final int[] inputPair;

  private final Algebra algebra;
  private final Matrix inputProducts;
  private final Matrix slopeProducts;
  private final Matrix mixedProducts;

  Curvature(Matrix inputRows, int hiddenUnits, Workspace workspace) {
    int inputs = inputRows.columns;
    algebra = workspace.algebra();
    inputProducts = workspace.matrix(inputRows.rows, inputs * (inputs + 1) / 2);
    slopeProducts = workspace.matrix(hiddenUnits * (hiddenUnits + 1) / 2, inputRows.rows);
    mixedProducts = workspace.matrix((hiddenUnits + 1) * hiddenUnits, inputRows.rows);
    hiddenBlock = workspace.matrix(slopeProducts.rows, inputProducts.columns);
    crossBlock = workspace.matrix(mixedProducts.rows, inputs);
    outputBlock = workspace.matrix(hiddenUnits + 1, hiddenUnits + 1);
    inputPair = new int[inputs * inputs];
    for (int i = 0, pair = 0; i < inputs; i++) {
      for (int h = i; h < inputs; h++, pair++) {
        inputPair[i * inputs + h] = pair;
        inputPair[h * inputs + i] = pair;
      }
    }
    for (int row = 0; row < inputRows.rows; row++) {
      multiplyPairs(inputRows.data, row * inputRows.stride, inputs, row * inputProducts.stride);
    }
  }

  private void multiplyPairs(double[] values, int from, int count, int to) {
    double[] products = inputProducts.data;
    for (int i = from; i < from + count; i++) {
      for (int h = i; h < from + count; h++) {
        products[to++] = values[i] * values[h];
      }
    }
  }

  /** Works out the sums afresh. The gradient must have just been updated from this pass. */
  void update(ForwardPass pass, Gradient gradient) {
    int units = pass.slopes.rows;
    for (int j = 0, pair = 0; j < units; j++) {
      for (int l = j; l < units; l++) {
        algebra.multiplyRows(pass.slopes, j, pass.slopes, l, slopeProducts, pair++);
      }
      for (int q = 0; q <= units; q++) {
        algebra.multiplyRows(pass.activations, q, pass.slopes, j, mixedProducts, q * units + j);
      }
    }
    algebra.product(slopeProducts, inputProducts, hiddenBlock);
    algebra.product(mixedProducts, gradient.inputRows, crossBlock);
    algebra.product(pass.activations, gradient.activationRows, outputBlock);
  }
}
