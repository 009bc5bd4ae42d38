package io.swarmcast.learn.statistical;

import java.util.function.ToDoubleFunction;
import org.apache.commons.math3.optim.InitialGuess;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.SimpleValueChecker;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.nonlinear.scalar.ObjectiveFunction;
import org.apache.commons.math3.optim.nonlinear.scalar.noderiv.NelderMeadSimplex;
import org.apache.commons.math3.optim.nonlinear.scalar.noderiv.SimplexOptimizer;

/** Nelder-Mead on minus twice a log-likelihood, with a bound on its steps. */
final class Minimiser {
  /** The value of parameters under which a model makes no sense. */
  static final double IMPOSSIBLE = 1e30;

  private static final double TOLERANCE = 1e-3;
  private static final int STEPS_A_PARAMETER = 60;

  private Minimiser() {}

  static double[] minimise(ToDoubleFunction<double[]> deviance, double[] start, double stepSize) {
    if (start.length == 0) {
      return start;
    }
    ObjectiveFunction objective =
        new ObjectiveFunction(
            point -> {
              double value = deviance.applyAsDouble(point);
              return value < IMPOSSIBLE ? value : IMPOSSIBLE;
            });
    return new SimplexOptimizer(
            new SimpleValueChecker(0, TOLERANCE, STEPS_A_PARAMETER * start.length))
        .optimize(
            MaxEval.unlimited(),
            objective,
            GoalType.MINIMIZE,
            new InitialGuess(start),
            new NelderMeadSimplex(start.length, stepSize))
        .getPoint();
  }

  /** Akaike's criterion, corrected for a small sample; infinite where the sample is too small. */
  static double aicc(double deviance, int parameters, int observations) {
    int spare = observations - parameters - 1;
    return spare > 0 && deviance < IMPOSSIBLE
        ? deviance + 2.0 * parameters + 2.0 * parameters * (parameters + 1) / spare
        : Double.POSITIVE_INFINITY;
  }
}
