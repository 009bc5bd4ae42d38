package io.swarmcast.learn.regression;

import io.swarmcast.core.Seed;
import io.swarmcast.kernel.Workspace;
import io.swarmcast.learn.OneOutputLearner;
import io.swarmcast.stats.LeastSquares;
import io.swarmcast.stats.Vectors;

/** The {@code ar} learner: ordinary least squares on the lags and a constant. */
public record ArLearner() implements OneOutputLearner {
  @Override
  public Linear fitOne(
      double[][] inputs, double[] targets, boolean forUse, Seed seed, Workspace workspace) {
    // The constant goes in first, so that it is never the column that is passed over.
    LeastSquares fit = new LeastSquares(targets).add(Vectors.filled(targets.length, 1));
    double[] fitted = fit.add(Vectors.transpose(inputs)).coefficients();
    return new Linear(Vectors.of(fitted.length, i -> fitted[(i + 1) % fitted.length]));
  }
}
