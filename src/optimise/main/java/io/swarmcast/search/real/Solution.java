package io.swarmcast.search.real;

import java.util.function.ToDoubleFunction;

/** A point and its value; lower is better. */
public record Solution(double[] point, double value) {
  /** A value that is no number loses every comparison. */
  static Solution of(double[] point, ToDoubleFunction<double[]> objective) {
    double value = objective.applyAsDouble(point);
    return new Solution(point, Double.isNaN(value) ? Double.POSITIVE_INFINITY : value);
  }
}
