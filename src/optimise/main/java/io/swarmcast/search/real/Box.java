package io.swarmcast.search.real;

import io.swarmcast.stats.Vectors;

/** A lower and an upper bound for each coordinate. */
public record Box(double[] lower, double[] upper) {
  public static Box cube(int dimensions, double lower, double upper) {
    return new Box(Vectors.filled(dimensions, lower), Vectors.filled(dimensions, upper));
  }

  /** The whole space, for a search without bounds. */
  public static Box all(int dimensions) {
    return cube(dimensions, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
  }

  public int dimensions() {
    return lower.length;
  }

  /** The point at these shares of the ranges. */
  public double[] at(double[] shares) {
    return Vectors.of(shares.length, i -> lower[i] + shares[i] * (upper[i] - lower[i]));
  }

  double[] sharesOf(double[] point) {
    double[] ranges = Vectors.minus(upper, lower);
    return Vectors.of(
        point.length,
        i -> upper[i] > lower[i] ? Vectors.clamp((point[i] - lower[i]) / ranges[i], 0, 1) : 0);
  }

  double clamp(int coordinate, double value) {
    return Vectors.clamp(value, lower[coordinate], upper[coordinate]);
  }
}
