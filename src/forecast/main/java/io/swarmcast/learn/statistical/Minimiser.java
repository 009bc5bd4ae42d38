package io.swarmcast.learn.statistical;

import org.apache.commons.math3.analysis.MultivariateFunction;
import org.apache.commons.math3.optim.InitialGuess;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.SimpleValueChecker;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.nonlinear.scalar.ObjectiveFunction;
import org.apache.commons.math3.optim.nonlinear.scalar.noderiv.NelderMeadSimplex;
import org.apache.commons.math3.optim.nonlinear.scalar.noderiv.SimplexOptimizer;

/** The optimiser that minimises a statistical model's deviance. */
public enum Minimiser {
  /** Nelder-Mead, with a bound on its steps. */
  SIMPLEX,
  /** Damped Gauss-Newton steps, which end less exactly and several times sooner. */
  GAUSS_NEWTON;

  private static final double TOLERANCE = 1e-3;
  private static final int STEPS_A_PARAMETER = 60;

  double[] minimise(Likelihood likelihood, double[] start, double stepSize) {
    if (start.length == 0) {
      return start;
    }
    return this == SIMPLEX
        ? simplex(likelihood, start, stepSize)
        : GaussNewton.minimise(likelihood, start, stepSize);
  }

  private static double[] simplex(Likelihood likelihood, double[] start, double stepSize) {
    MultivariateFunction deviance =
        point -> {
          double value = likelihood.deviance(point);
          return value < Likelihood.IMPOSSIBLE ? value : Likelihood.IMPOSSIBLE;
        };
    int steps = STEPS_A_PARAMETER * start.length;
    return new SimplexOptimizer(new SimpleValueChecker(0, TOLERANCE, steps))
        .optimize(
            MaxEval.unlimited(),
            new ObjectiveFunction(deviance),
            GoalType.MINIMIZE,
            new InitialGuess(start),
            new NelderMeadSimplex(start.length, stepSize))
        .getPoint();
  }
}
