package io.swarmcast.learn.ncstar;

import io.swarmcast.kernel.Sigmoid;
import io.swarmcast.stats.Vectors;

/**
 * A regime sets in smoothly as the inputs, weighted by the unit vector {@code direction}, pass a
 * threshold.
 */
public record Transition(double steepness, double threshold, double[] direction) {
  /** How far the regime holds, from 0 to 1. */
  public double membership(double[] inputs) {
    return Sigmoid.of(steepness * (Vectors.dot(direction, inputs) - threshold));
  }

  /** The same as weights of the inputs, and a constant. */
  double[] affine() {
    return Vectors.of(
        direction.length + 1, i -> steepness * (i < direction.length ? direction[i] : -threshold));
  }
}
