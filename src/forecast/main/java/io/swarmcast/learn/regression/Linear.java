package io.swarmcast.learn.regression;

import io.swarmcast.learn.Regressor;
import io.swarmcast.stats.Vectors;

/** A weighted sum of the inputs, and a constant, which is the last weight. */
public record Linear(double[] weights) implements Regressor {
  @Override
  public double[] predict(double[] inputs) {
    return new double[] {Vectors.dot(inputs, weights) + weights[inputs.length]};
  }
}
