package io.swarmcast.optimise;

import io.swarmcast.core.Rng;
import io.swarmcast.core.Seed;
import io.swarmcast.stats.Vectors;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.QRDecomposition;

/**
 * Eight usual test functions, each with its minimum of 0 at a random place in the box from -100 to
 * 100, and turned by a random rotation.
 */
enum StandardFunctions {
  SPHERE(1, z -> sum(z, i -> z[i] * z[i])),
  ELLIPSOID(1, z -> sum(z, i -> Math.pow(1e6, i / (z.length - 1.0)) * z[i] * z[i])),
  BENT_CIGAR(1, z -> sum(z, i -> (i == 0 ? 1 : 1e6) * z[i] * z[i])),
  DISCUS(1, z -> sum(z, i -> (i == 0 ? 1e6 : 1) * z[i] * z[i])),
  ROSENBROCK(
      0.02048,
      z ->
          sum(
              z,
              i -> i == 0 ? 0 : 100 * square(square(z[i - 1] + 1) - z[i] - 1) + square(z[i - 1]))),
  ACKLEY(
      0.32,
      z ->
          20
              + Math.E
              - 20 * Math.exp(-0.2 * Math.sqrt(sum(z, i -> z[i] * z[i]) / z.length))
              - Math.exp(sum(z, i -> Math.cos(2 * Math.PI * z[i])) / z.length)),
  GRIEWANK(
      6,
      z ->
          1
              + sum(z, i -> z[i] * z[i]) / 4000
              - IntStream.range(0, z.length)
                  .mapToDouble(i -> Math.cos(z[i] / Math.sqrt(i + 1.0)))
                  .reduce(1, (a, b) -> a * b)),
  RASTRIGIN(0.0512, z -> sum(z, i -> z[i] * z[i] + 10 - 10 * Math.cos(2 * Math.PI * z[i])));

  static final double BOUND = 100;

  private final double scale;

  @SuppressWarnings("ImmutableEnumChecker") // They are pure functions.
  private final ToDoubleFunction<double[]> plain;

  StandardFunctions(double scale, ToDoubleFunction<double[]> plain) {
    this.scale = scale;
    this.plain = plain;
  }

  private static double square(double value) {
    return value * value;
  }

  private static double sum(double[] z, IntToDoubleFunction term) {
    double sum = 0;
    for (int i = 0; i < z.length; i++) {
      sum += term.applyAsDouble(i);
    }
    return sum;
  }

  ToDoubleFunction<double[]> instance(int dimensions, long seed) {
    Rng rng = new Seed(seed).with(name()).rng();
    double[] shift = Vectors.of(dimensions, i -> rng.between(-80, 80));
    double[][] rotation =
        new QRDecomposition(
                MatrixUtils.createRealMatrix(
                    Vectors.rows(dimensions, row -> Vectors.of(dimensions, i -> rng.gaussian()))))
            .getQ()
            .getData();
    return x -> {
      double[] moved = Vectors.minus(x, shift);
      return plain.applyAsDouble(
          Vectors.of(dimensions, i -> scale * Vectors.dot(rotation[i], moved)));
    };
  }
}
