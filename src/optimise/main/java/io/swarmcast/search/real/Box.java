package io.swarmcast.search.real;

import io.swarmcast.stats.Vectors;
import java.util.stream.DoubleStream;

/** A lower and an upper bound for each coordinate. */
public record Box(double[] lower, double[] upper) {
  public static Box cube(int dimensions, double lower, double upper) {
    return new Box(
        DoubleStream.generate(() -> lower).limit(dimensions).toArray(),
        DoubleStream.generate(() -> upper).limit(dimensions).toArray());
  }

  public int dimensions() {
    return lower.length;
  }

  /** The point at these shares of the ranges. */
  public double[] at(double[] shares) {
    double[] point = new double[shares.length];
    for (int i = 0; i < point.length; i++) {
      point[i] = lower[i] + shares[i] * (upper[i] - lower[i]);
    }
    return point;
  }

  double[] sharesOf(double[] point) {
    return Vectors.of(
        point.length,
        i ->
            upper[i] > lower[i]
                ? Math.max(0, Math.min(1, (point[i] - lower[i]) / (upper[i] - lower[i])))
                : 0);
  }

  double clamp(int coordinate, double value) {
    return Math.max(lower[coordinate], Math.min(upper[coordinate], value));
  }
}
