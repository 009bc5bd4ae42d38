package io.swarmcast.learn.regression;

import io.swarmcast.learn.Regressor;
import io.swarmcast.stats.Vectors;
import java.util.List;

/** A weighted sum of terms, each a product of hinges. The term without any is the constant. */
public record Splines(List<List<Hinge>> terms, double[] weights) implements Regressor {
  /** How far an input lies above a knot or, if {@code side} is -1, below it; else 0. */
  public record Hinge(int input, double knot, int side) {
    double at(double[] inputs) {
      return Math.max(0, side * (inputs[input] - knot));
    }
  }

  static double valueOf(List<Hinge> term, double[] inputs) {
    double product = 1;
    for (Hinge hinge : term) {
      product *= hinge.at(inputs);
    }
    return product;
  }

  @Override
  public double[] predict(double[] inputs) {
    return new double[] {
      Vectors.dot(weights, terms.stream().mapToDouble(term -> valueOf(term, inputs)).toArray())
    };
  }
}
