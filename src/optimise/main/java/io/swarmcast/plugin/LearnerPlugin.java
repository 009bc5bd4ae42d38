package io.swarmcast.plugin;

import io.swarmcast.core.PublicApi;

/**
 * A learner: it fits rows of numbers, and knows nothing of time. Under any strategy it becomes a
 * method, such as {@code pso-mismo:ridge}. Swarmcast prepares the series, and makes a row of lags
 * for each origin.
 */
@PublicApi
public non-sealed interface LearnerPlugin extends TrainedPlugin {
  /**
   * Gives the model. Both arrays have a row for each example, and the targets a column for each
   * step.
   */
  double[] fit(double[][] inputs, double[][] targets, Fitting fitting);

  /** A value for each column of the targets. It must not change the model. */
  double[] predict(double[] model, double[] inputs);
}
