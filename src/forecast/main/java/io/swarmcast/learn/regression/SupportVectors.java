package io.swarmcast.learn.regression;

import io.swarmcast.learn.Regressor;
import io.swarmcast.stats.Vectors;

/** A weighted sum of Gaussian bumps around some rows, and a constant. */
public record SupportVectors(double[][] centres, double[] weights, double constant, double gamma)
    implements Regressor {
  static double kernel(double[] a, double[] b, double gamma) {
    return StrictMath.exp(-gamma * Vectors.squaredDistance(a, b));
  }

  @Override
  public double[] predict(double[] inputs) {
    double sum = constant;
    for (int i = 0; i < centres.length; i++) {
      sum += weights[i] * kernel(centres[i], inputs, gamma);
    }
    return new double[] {sum};
  }
}
