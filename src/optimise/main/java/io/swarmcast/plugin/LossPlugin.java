package io.swarmcast.plugin;

import io.swarmcast.core.PublicApi;

/**
 * What a forecast's misses cost. As {@code --measure NAME}, it is the fitness of {@code tune}, and
 * {@code evaluate} ranks by it.
 */
@PublicApi
public non-sealed interface LossPlugin extends Plugin {
  /**
   * The cost of one forecast, at least 0. Steps whose value is unknown are left out of both arrays.
   */
  double loss(double[] actual, double[] forecast);
}
