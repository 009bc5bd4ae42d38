package io.swarmcast.structural;

import io.swarmcast.covariate.Predictor;
import io.swarmcast.stats.Indices;
import io.swarmcast.stats.Moments;
import io.swarmcast.stats.Vectors;
import java.util.Arrays;
import java.util.stream.DoubleStream;

/**
 * A known numeric covariate as one series has seen it: its scale and its range. Terms see it held
 * within that range; what lies beyond is the business of {@link Extrapolation}.
 *
 * @param low the least value that was seen, and {@code high} the greatest, in its own units
 * @param centre its mean on its scale, which has no effect
 * @param knots even quantiles on its scale, less the centre; none if it has too few values to bend
 */
public record Driver(
    String name, Scale scale, double unit, double centre, double low, double high, double[] knots) {
  /** Enough for a U or an S, at some tens of values for each. */
  static final int PIECES = 7;

  /** How a number becomes a column. */
  public enum Scale {
    /** Only 0 and 1. */
    FLAG,
    /** Always positive, so a coefficient is an elasticity. */
    LOGARITHM,
    /** Zero at times and never less, as spending is; returns diminish above its mean. */
    AMOUNT,
    /** In standard deviations. */
    PLAIN
  }

  /** A logarithm would stretch values below this share of the mean, as of a temperature near 0. */
  private static final double NEAR_ZERO = 0.12;

  /** {@code seen} has no unknown values, and {@code fitted} are those that the regression sees. */
  static Driver of(String name, double[] seen, double[] fitted, boolean multiplies) {
    double low = Moments.min(seen);
    double high = Moments.max(seen);
    if (DoubleStream.of(seen).allMatch(value -> value == 0 || value == 1)) {
      return new Driver(name, Scale.FLAG, 1, Moments.mean(fitted), 0, 1, new double[0]);
    }
    double magnitude = Moments.magnitude(seen);
    double[] small = Vectors.divided(seen, magnitude);
    double mean = Moments.mean(small) * magnitude;
    double deviation = Math.sqrt(Moments.variance(small)) * magnitude;
    Scale scale =
        !multiplies || low < 0
            ? Scale.PLAIN
            : low > NEAR_ZERO * mean
                ? Scale.LOGARITHM
                : Moments.median(seen) < 0.85 * mean ? Scale.AMOUNT : Scale.PLAIN;
    double unit = scale != Scale.PLAIN ? mean : deviation > 0 ? deviation : magnitude;
    Driver raw = new Driver(name, scale, unit, 0, low, high, new double[0]);
    double[] values = Vectors.map(fitted, raw::scaled);
    double centre = Moments.mean(values);
    Arrays.sort(values);
    boolean bends = Indices.count(1, values.length, i -> values[i] != values[i - 1]) >= 3;
    double[] knots =
        Vectors.of(bends ? PIECES + 1 : 0, k -> values[(values.length - 1) * k / PIECES] - centre);
    return new Driver(name, scale, unit, centre, low, high, knots);
  }

  /** A value on its scale, less the centre. It may lie outside the range. */
  double scaled(double value) {
    return switch (scale) {
          case FLAG, PLAIN -> value / unit;
          case LOGARITHM -> StrictMath.log(Math.max(value / unit, 1e-6));
          case AMOUNT -> StrictMath.log1p(Math.max(0, value / unit));
        }
        - centre;
  }

  double held(double value) {
    return Vectors.clamp(value, low, high);
  }

  Predictor predictor() {
    return Predictor.of(name, "");
  }
}
