package io.swarmcast.learn.ncstar;

import io.swarmcast.kernel.Algebra;
import io.swarmcast.kernel.Matrix;
import io.swarmcast.kernel.Workspace;
import io.swarmcast.stats.Vectors;
import java.util.Arrays;
import java.util.List;

/**
 * The best linear parameters for given transitions, in closed form. The normal equations are one
 * product of the memberships' pairs with the inputs' pairs, and the latter are fixed. A ridge keeps
 * the parameters of a nearly empty regime small. It takes over the workspace, and allocates nothing
 * large after its constructor.
 */
public final class RegimeFit {
  /** The regime that always holds has every row, and needs a ridge only for collinear inputs. */
  private static final double BASE_RIDGE = 1e-8;

  private final Workspace workspace;
  private final double ridge;
  private final int width;
  private final int regimes;
  private final double variation;

  /** The inputs and a one, a column for each example. */
  private final Matrix inputs;

  /**
   * The products of each pair of those, and then of each with the target, a row for each example.
   */
  private final Matrix inputPairs;

  private final int[] pairOf;
  private final Matrix weights;

  /**
   * The memberships, whose first row is all ones, and then the products of each pair of the others.
   */
  private final Matrix memberships;

  private final Matrix activations;
  private final Matrix slopes;
  private final Matrix sums;
  private final Matrix system;

  public RegimeFit(
      double[][] rows, double[] targets, int transitions, double ridge, Workspace workspace) {
    workspace.reset();
    this.workspace = workspace;
    this.ridge = ridge;
    width = rows[0].length + 1;
    regimes = transitions + 1;
    variation = Vectors.dot(targets, targets);
    inputs = workspace.matrix(width, rows.length);
    inputPairs = workspace.matrix(rows.length, width * (width + 3) / 2);
    pairOf = new int[width * (width + 1)];
    weights = workspace.matrix(transitions, width);
    activations = workspace.matrix(transitions, rows.length);
    slopes = workspace.matrix(transitions, rows.length);
    memberships = workspace.matrix(regimes * (regimes + 1) / 2, rows.length);
    sums = workspace.matrix(memberships.rows, inputPairs.columns);
    system = workspace.matrix(regimes * width, regimes * width + 1);
    for (int row = 0; row < rows.length; row++) {
      double[] all = Arrays.copyOf(rows[row], width + 1);
      all[width - 1] = 1;
      all[width] = targets[row];
      memberships.set(0, row, 1);
      for (int i = 0, pair = 0; i < width; i++) {
        inputs.set(i, row, all[i]);
        for (int h = i; h <= width; h++, pair++) {
          inputPairs.set(row, pair, all[i] * all[h]);
          pairOf[h * width + i] = pair;
          if (h < width) {
            pairOf[i * width + h] = pair;
          }
        }
      }
    }
  }

  /** The least sum of squared errors plus the ridge's penalty; infinite if the solve fails. */
  public double error(List<Transition> transitions) {
    workspace.checkpoint();
    Algebra algebra = workspace.algebra();
    for (int j = 0; j < transitions.size(); j++) {
      System.arraycopy(transitions.get(j).affine(), 0, weights.data, j * weights.stride, width);
    }
    algebra.product(weights, inputs, activations);
    int cells = activations.rows * activations.stride;
    algebra.kernels().sigmoid(activations.data, slopes.data, cells);
    System.arraycopy(activations.data, 0, memberships.data, memberships.stride, cells);
    for (int j = 1, pair = regimes; j < regimes; j++) {
      for (int l = j; l < regimes; l++) {
        algebra.multiplyRows(memberships, j, memberships, l, memberships, pair++);
      }
    }
    algebra.product(memberships, inputPairs, sums);
    fillSystem();
    if (!algebra.factor(system)) {
      return Double.POSITIVE_INFINITY;
    }
    double explained = 0;
    for (int i = 0; i < system.rows; i++) {
      explained += system.get(i, system.rows) * system.get(i, system.rows);
    }
    return variation - explained;
  }

  private void fillSystem() {
    system.clear();
    for (int j = 0, pair = 0; j < regimes; j++) {
      for (int l = j; l < regimes; l++, pair++) {
        for (int i = 0; i < width; i++) {
          for (int h = 0; h < width; h++) {
            system.set(j * width + i, l * width + h, sums.get(pair, pairOf[i * width + h]));
          }
        }
      }
      for (int i = 0; i < width; i++) {
        int at = j * width + i;
        system.set(at, at, system.get(at, at) + (j == 0 ? BASE_RIDGE : ridge));
        system.set(at, system.rows, sums.get(j, pairOf[width * width + i]));
      }
    }
  }

  /** The best model for these transitions; its linear parameters are 0 if the solve fails. */
  Ncstar model(List<Transition> transitions) {
    double[] solved = new double[system.rows];
    if (error(transitions) < Double.POSITIVE_INFINITY) {
      Arrays.setAll(solved, i -> system.get(i, system.rows));
      Algebra.backSubstitute(system, solved);
    }
    double[][] lines =
        Vectors.rows(regimes, j -> Arrays.copyOfRange(solved, j * width, (j + 1) * width));
    return new Ncstar(List.copyOf(transitions), lines);
  }
}
