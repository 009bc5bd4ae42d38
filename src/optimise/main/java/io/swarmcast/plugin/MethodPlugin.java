package io.swarmcast.plugin;

import io.swarmcast.core.PublicApi;

/**
 * A method that forecasts a series from its values, oldest first and without gaps. A season of 1 is
 * none.
 */
@PublicApi
public non-sealed interface MethodPlugin extends TrainedPlugin {
  /** Gives the model, which may be empty. */
  double[] fit(double[] values, int season, int horizon, Fitting fitting);

  /**
   * The next {@code horizon} values. The history may end later than the one that was fitted, as
   * under a saved model.
   */
  double[] forecast(double[] model, double[] values, int season, int horizon);
}
