package io.swarmcast.hierarchy;

import io.swarmcast.series.Bounds;
import io.swarmcast.stats.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;

/**
 * Minimum-trace reconciliation (Wickramasuriya, Athanasopoulos and Hyndman, 2019). With C the
 * differences between sums and their parts, it moves forecasts y by W C' (C W C')^-1 C y. Conjugate
 * gradients solve that from products with W and C alone.
 */
final class MinTrace {
  private static final double TOLERANCE = 1e-11;
  private static final int MAX_ITERATIONS = 2_000;
  private static final int MAX_ROUNDS = 6;

  /** Keeps the system regular where a sum and all its parts are certain. */
  private static final double SLACK = 1e-12;

  private final SummingMatrix matrix;
  private final ErrorCovariance covariance;
  private final double[] base;

  /** The bottom series that do not move, and the sums that have no forecast. */
  private final boolean[] held;

  MinTrace(SummingMatrix matrix, ErrorCovariance covariance, double[] base, boolean[] fixed) {
    this.matrix = matrix;
    this.covariance = covariance;
    this.base = base.clone();
    held = new boolean[base.length];
    for (int i = 0; i < base.length; i++) {
      held[i] = i < matrix.sums() ? Double.isNaN(base[i]) : fixed[i - matrix.sums()];
    }
  }

  /**
   * The bottom forecasts. One that would leave its bounds is held at the bound, and the others are
   * solved again.
   */
  double[] bottom(List<Bounds> bounds) {
    double[] multipliers = new double[matrix.sums()];
    for (int round = 1; ; round++) {
      double[] moves = moves(solve(multipliers));
      double[] bottom = matrix.bottomOf(base);
      boolean clamped = false;
      for (int b = 0, i = matrix.sums(); b < bottom.length; b++, i++) {
        double free = bottom[b] - moves[i];
        bottom[b] = held[i] ? bottom[b] : bounds.get(b).clamp(free);
        if (!held[i] && bottom[b] != free) {
          base[i] = bottom[b];
          held[i] = true;
          clamped = true;
        }
      }
      if (!clamped || round == MAX_ROUNDS) {
        return bottom;
      }
    }
  }

  /** C times a vector: each sum less its parts. */
  private double[] differences(double[] all) {
    double[] parts = matrix.sumsOf(matrix.bottomOf(all));
    return Vectors.of(parts.length, s -> held[s] ? 0 : all[s] - parts[s]);
  }

  /** W C' times a vector. */
  private double[] moves(double[] multipliers) {
    double[] pulls = Arrays.copyOf(multipliers, matrix.size());
    double[] below = matrix.overParents(multipliers);
    for (int b = 0, i = matrix.sums(); b < below.length; b++, i++) {
      pulls[i] = held[i] ? 0 : -below[b];
    }
    double[] moves = covariance.times(pulls);
    return Vectors.of(moves.length, i -> held[i] ? 0 : moves[i]);
  }

  /** Solves by preconditioned conjugate gradients, improving {@code solution} in place. */
  private double[] solve(double[] solution) {
    double[] variances = Vectors.of(matrix.size(), i -> held[i] ? 0 : covariance.diagonal()[i]);
    double[] scales = matrix.sumsOf(matrix.bottomOf(variances));
    Arrays.setAll(scales, s -> scales[s] + variances[s]);
    double[] wanted = differences(base);
    // A sum that nothing can move is no condition.
    UnaryOperator<double[]> preconditioned =
        residual -> Vectors.of(scales.length, s -> scales[s] > 0 ? residual[s] / scales[s] : 0);
    double enough = TOLERANCE * TOLERANCE * Vectors.dot(wanted, preconditioned.apply(wanted));
    double[] start = differences(moves(solution));
    double[] residual = Vectors.minus(wanted, start);
    double[] direction = preconditioned.apply(residual);
    double size = Vectors.dot(residual, direction);
    for (int iteration = 0; iteration < MAX_ITERATIONS && size > enough; iteration++) {
      double[] image = differences(moves(direction));
      for (int s = 0; s < image.length; s++) {
        image[s] += SLACK * scales[s] * direction[s];
      }
      double step = size / Vectors.dot(direction, image);
      Vectors.add(solution, step, direction);
      Vectors.add(residual, -step, image);
      double[] next = preconditioned.apply(residual);
      double nextSize = Vectors.dot(residual, next);
      Vectors.add(next, nextSize / size, direction);
      direction = next;
      size = nextSize;
    }
    return solution;
  }
}
