package io.swarmcast.optimise;

import io.swarmcast.core.PublicApi;

/**
 * How bad a point is: the optimiser looks for the lowest value. Several threads call it at once. If
 * equal points get equal values, a seed gives the same result on any number of them.
 */
@PublicApi
@FunctionalInterface
public interface Fitness {
  /** An exception, a value that is not finite, or taking too long loses this one candidate. */
  double of(Point point) throws Exception;
}
