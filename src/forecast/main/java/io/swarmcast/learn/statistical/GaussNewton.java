package io.swarmcast.learn.statistical;

import io.swarmcast.stats.Vectors;

/** Levenberg-Marquardt for a few parameters, with slopes by differences. */
final class GaussNewton {
  private static final int MAX_STEPS = 20;
  private static final int MAX_TRIALS = 8;
  private static final double DIFF_STEP = 1e-5;

  /** In deviance, of which AICc charges 2 for a parameter. */
  private static final double TOLERANCE = 0.04;

  /** In step sizes. A bounded parameter that overshoots has no slope to come back on. */
  private static final double MAX_MOVE = 2;

  private GaussNewton() {}

  static double[] minimise(Likelihood likelihood, double[] start, double stepSize) {
    double[] point = start;
    double[] errors = likelihood.errors(point);
    double squares = Vectors.dot(errors, errors);
    double damping = 0.2 / (stepSize * stepSize);
    for (int step = 0; step < MAX_STEPS && squares > 0 && Double.isFinite(squares); step++) {
      double[][] system = normalEquations(likelihood, point, errors, errors.length / squares);
      double before = squares;
      for (int trial = 0; trial < MAX_TRIALS && squares == before; trial++) {
        double[] next = solve(system, damping);
        for (int i = 0; i < next.length; i++) {
          next[i] = point[i] - Vectors.clamp(next[i], -MAX_MOVE * stepSize, MAX_MOVE * stepSize);
        }
        double[] nextErrors = likelihood.errors(next);
        double nextSquares = Vectors.dot(nextErrors, nextErrors);
        damping *= nextSquares < squares ? 0.33 : 8;
        if (nextSquares < squares) {
          point = next;
          errors = nextErrors;
          squares = nextSquares;
        }
      }
      if (errors.length * (before - squares) < TOLERANCE * before) {
        break;
      }
    }
    return point;
  }

  /** The upper triangle of J'J and then the column J'e, both times {@code scale}. */
  private static double[][] normalEquations(
      Likelihood likelihood, double[] point, double[] errors, double scale) {
    int size = point.length;
    double[][] changes = new double[size][];
    for (int i = 0; i < size; i++) {
      double[] nudged = point.clone();
      nudged[i] += DIFF_STEP;
      changes[i] = likelihood.errors(nudged);
      Vectors.add(changes[i], -1, errors);
    }
    double[][] system = new double[size][size + 1];
    for (int i = 0; i < size; i++) {
      for (int j = i; j < size; j++) {
        system[i][j] = scale / (DIFF_STEP * DIFF_STEP) * Vectors.dot(changes[i], changes[j]);
      }
      system[i][size] = scale / DIFF_STEP * Vectors.dot(changes[i], errors);
    }
    return system;
  }

  private static double[] solve(double[][] system, double damping) {
    int size = system.length;
    double[][] rows = new double[size][];
    for (int i = 0; i < size; i++) {
      rows[i] = system[i].clone();
      rows[i][i] += damping;
      for (int above = 0; above < i; above++) {
        Vectors.add(rows[i], -rows[above][i] / rows[above][above], rows[above]);
      }
    }
    double[] solution = new double[size];
    for (int i = size - 1; i >= 0; i--) {
      solution[i] = (rows[i][size] - Vectors.dot(solution, rows[i])) / rows[i][i];
    }
    return solution;
  }
}
