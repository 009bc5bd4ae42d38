package io.swarmcast.learn.statistical;

/** How well a model fits at some point of its parameters. */
interface Likelihood {
  /** The deviance of parameters under which a model makes no sense. */
  double IMPOSSIBLE = 1e30;

  /** Minus twice the log-likelihood, less a constant. */
  double deviance(double[] point);

  /** The one-step errors, so scaled that the deviance is n times the logarithm of their squares. */
  double[] errors(double[] point);

  /** Akaike's criterion, corrected for a small sample; infinite where the sample is too small. */
  static double aicc(double deviance, int parameters, int observations) {
    int spare = observations - parameters - 1;
    return spare > 0 && deviance < IMPOSSIBLE
        ? deviance + 2.0 * parameters + 2.0 * parameters * (parameters + 1) / spare
        : Double.POSITIVE_INFINITY;
  }
}
