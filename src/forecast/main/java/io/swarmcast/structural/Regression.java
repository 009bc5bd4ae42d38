package io.swarmcast.structural;

import io.swarmcast.kernel.Algebra;
import io.swarmcast.kernel.Matrix;
import io.swarmcast.kernel.Workspace;
import io.swarmcast.stats.Moments;
import io.swarmcast.stats.Vectors;
import java.util.ArrayList;
import java.util.List;

/**
 * A weighted ridge regression in which each block of columns has a penalty of its own. MacKay's
 * evidence updates set the penalties, so a block that explains nothing shrinks away.
 */
final class Regression {
  /** A block starts with a prior so many times wider, in variance, than the data alone leaves. */
  private static final double FIRST_WIDTH = 30;

  /** Below this freedom a block changes no forecast, and only costs time. */
  private static final double MIN_FREEDOM = 0.03;

  /** Keeps the system well conditioned where a series has no noise at all. */
  private static final double MIN_NOISE = 1e-9;

  final List<Block> blocks = new ArrayList<>();
  private final Workspace workspace;

  /** The variance of a weighted, whitened residual. */
  private double noise;

  Regression(Workspace workspace, double noise) {
    this.workspace = workspace;
    this.noise = Math.max(MIN_NOISE, noise);
  }

  /**
   * The rows to fit.
   *
   * @param weights what each row is multiplied by; 0 leaves it out
   * @param memory the share of each weighted row that is taken off the next, so that slow errors do
   *     not pass for evidence
   * @param count those that tell of the noise
   */
  record Rows(double[] targets, double[] weights, double memory, int count) {}

  double[] fitted(int rows) {
    double[] sums = new double[rows];
    blocks.forEach(block -> block.addFitTo(sums));
    return sums;
  }

  double freedom() {
    return blocks.stream().mapToDouble(block -> block.freedom).reduce(0, Double::sum);
  }

  /**
   * Solves so many times, with new penalties after each. {@code doubts} heeds each prior's doubt.
   */
  void fit(Rows rows, int updates, boolean doubts) {
    workspace.reset();
    int size = blocks.stream().mapToInt(Block::size).sum();
    Matrix gram = gram(rows, size);
    Matrix system = workspace.matrix(size, 2 * size + 1);

    startPenalties(gram);
    for (int update = 0; update < updates; update++) {
      double[] solution = solve(gram, system);
      if (solution.length == 0) {
        noise *= 10;
        continue;
      }
      noise =
          Math.max(MIN_NOISE, squaredError(gram, solution) / Math.max(1, rows.count - freedom()));
      blocks.forEach(block -> updatePenalty(block, doubts));
    }
  }

  /**
   * Drops the blocks that their penalty has all but switched off or, at the {@code end}, that are
   * on their way there.
   */
  void prune(boolean end) {
    blocks.removeIf(
        block ->
            !block.prior.isFixed()
                && block.freedom < Math.max(MIN_FREEDOM, end ? leastLastingFreedom(block) : 0));
  }

  /** The updates come to rest at no freedom between 0 and this. */
  private static double leastLastingFreedom(Block block) {
    double doubt = block.prior.doubt();
    return Math.sqrt(doubt * (block.size() + doubt)) - doubt;
  }

  /** The products of all columns, with the targets as the last. */
  private Matrix gram(Rows rows, int size) {
    Matrix gram = workspace.matrix(size + 1, size + 1);
    int count = rows.targets.length;
    Matrix panel = workspace.matrix(Math.min(count, Algebra.STRETCH), size + 1);
    double[] before = new double[size + 1];
    for (int first = 0; first < count; first += panel.rows) {
      workspace.checkpoint();
      panel.clear();
      int column = 0;
      for (Block block : blocks) {
        block.copyTo(panel, first, column, rows.weights);
        column += block.size();
      }
      for (int row = first; row < Math.min(count, first + panel.rows); row++) {
        panel.set(row - first, size, rows.targets[row] * rows.weights[row]);
        if (rows.memory > 0 && rows.weights[row] > 0) {
          boolean follows = row > 0 && rows.weights[row - 1] > 0;
          whiten(panel.data, (row - first) * panel.stride, before, rows.memory, follows);
        }
      }
      workspace.algebra().addUpperProduct(panel, panel, 0, gram);
    }
    return gram;
  }

  /** The Prais-Winsten transformation of one row. */
  private static void whiten(
      double[] data, int at, double[] before, double memory, boolean follows) {
    double own = follows ? 1 : Math.sqrt(1 - memory * memory);
    double earlier = follows ? memory : 0;
    for (int column = 0; column < before.length; column++) {
      double value = data[at + column];
      data[at + column] = own * value - earlier * before[column];
      before[column] = value;
    }
  }

  private void startPenalties(Matrix gram) {
    int at = 0;
    for (Block block : blocks) {
      if (Double.isNaN(block.precision)) {
        double squares = 0;
        for (int column = at; column < at + block.size(); column++) {
          squares += gram.get(column, column) / block.size();
        }
        // At most as if it had a few rows, since a long column may be nearly the same as others.
        double wide = block.prior.isFixed() ? 0 : Math.min(squares, 4) / noise / FIRST_WIDTH;
        block.precision = Math.max(leastPrecision(block), wide);
      }
      at += block.size();
    }
  }

  private static double leastPrecision(Block block) {
    return 1 / (block.prior.maxDeviation() * block.prior.maxDeviation());
  }

  /** Sets each block's coefficients and freedom. Empty if rounding has spoilt the system. */
  private double[] solve(Matrix gram, Matrix system) {
    int size = system.rows;
    system.clear();
    int row = 0;
    for (Block block : blocks) {
      for (int end = row + block.size(); row < end; row++) {
        System.arraycopy(
            gram.data,
            row * gram.stride + row,
            system.data,
            row * system.stride + row,
            size + 1 - row);
        double penalty = block.precision * noise;
        system.set(row, row, gram.get(row, row) * (1 + 1e-12) + penalty);
        system.set(row, size, gram.get(row, size) + penalty * block.prior.mean());
        system.set(row, size + 1 + row, 1);
      }
    }
    if (!workspace.algebra().factor(system)) {
      return new double[0];
    }
    double[] solution = Vectors.of(size, at -> system.get(at, size));
    Algebra.backSubstitute(system, solution);
    // The identity has become the inverse of the factor, whose columns give the variances.
    double[] variances = new double[size];
    for (row = 0; row < size; row++) {
      for (int column = 0, at = row * system.stride + size + 1; column <= row; column++) {
        variances[column] += system.data[at + column] * system.data[at + column];
      }
    }
    int at = 0;
    for (Block block : blocks) {
      System.arraycopy(solution, at, block.coefficients, 0, block.size());
      block.variance = variances[at] * noise;
      double left = Moments.mean(variances, at, at + block.size()) * noise * block.precision;
      block.freedom = Math.max(0, block.size() * (1 - left));
      at += block.size();
    }
    return solution;
  }

  private static double squaredError(Matrix gram, double[] solution) {
    int size = solution.length;
    double error = gram.get(size, size);
    for (int row = 0; row < size; row++) {
      double sum = gram.get(row, row) * solution[row] / 2 - gram.get(row, size);
      for (int column = row + 1; column < size; column++) {
        sum += gram.data[row * gram.stride + column] * solution[column];
      }
      error += 2 * solution[row] * sum;
    }
    return error;
  }

  private static void updatePenalty(Block block, boolean doubts) {
    if (!block.prior.isFixed()) {
      double squares = Vectors.dot(block.coefficients, block.coefficients);
      double wanted = (block.freedom + (doubts ? block.prior.doubt() : 0)) / (squares + 1e-30);
      // In bounded steps, since a block may seem useless only until another has made room.
      double most = block.precision * (doubts ? 100 : 5);
      block.precision = Vectors.clamp(wanted, leastPrecision(block), Math.min(1e18, most));
    }
  }
}
