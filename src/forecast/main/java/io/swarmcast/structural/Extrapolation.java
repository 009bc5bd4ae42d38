package io.swarmcast.structural;

import io.swarmcast.stats.Vectors;
import java.util.List;

/**
 * What a driver does beyond the range that was seen. The data says nothing there, so the effect is
 * bounded, and the forecast is in doubt.
 *
 * @param below the slope of the effect on the driver's scale under its range, and {@code above}
 *     over it
 * @param uncertainty the standard deviation of those slopes
 */
public record Extrapolation(Driver driver, double below, double above, double uncertainty) {
  /** Few products' sales answer more strongly than this to a lasting change of price. */
  private static final double MAX_ELASTICITY = 2.5;

  /** No driver outside its range multiplies or divides a forecast by more than four. */
  private static final double MAX_EFFECT = 1.386;

  /** A slope may be off by this share of itself where it was never tried. */
  private static final double DOUBT_OF_A_SLOPE = 0.3;

  /** An elasticity that the data cannot tell is about this large, of either sign. */
  private static final double UNKNOWN_ELASTICITY = 0.7;

  /** The same for a standard deviation of any other driver. */
  private static final double UNKNOWN_SLOPE = 0.05;

  /**
   * {@code components} are the driver's own. {@code noise} is the standard error of a slope that is
   * fitted to it alone.
   */
  static Extrapolation of(Driver driver, List<Component> components, double noise) {
    double line = 0;
    double[] ends = new double[2];
    for (Component one : components) {
      if (one.term() instanceof Effect.Line) {
        line += one.coefficients()[0];
      } else if (driver.knots().length > 0) {
        ends[0] += slope(driver.knots(), one.coefficients(), 0);
        ends[1] += slope(driver.knots(), one.coefficients(), Driver.PIECES - 2);
      }
    }
    boolean elastic = driver.scale() == Driver.Scale.LOGARITHM;
    double prior = elastic ? UNKNOWN_ELASTICITY : UNKNOWN_SLOPE;
    // A slope from a narrow range is mostly noise, however well it fits there.
    double trust = elastic ? 1 / (1 + noise * noise) : 1;
    double most = elastic ? MAX_ELASTICITY : Double.MAX_VALUE;
    double below = Vectors.clamp(trust * (line + ends[0]), -most, most);
    double above = Vectors.clamp(trust * (line + ends[1]), -most, most);
    double size = Math.max(Math.abs(below), Math.abs(above));
    return new Extrapolation(
        driver, below, above, DOUBT_OF_A_SLOPE * size + Math.min(prior, noise));
  }

  /** A curve's slope over two pieces. */
  private static double slope(double[] knots, double[] coefficients, int first) {
    double rise = 0;
    for (int piece = first; piece < first + 2; piece++) {
      double share = (knots[piece + 1] - knots[piece]) / (knots[Driver.PIECES] - knots[0]);
      rise += coefficients[piece] * Math.sqrt(share);
    }
    double width = knots[first + 2] - knots[first];
    return width > 0 ? rise / width : 0;
  }

  /** What a value adds to the effect of the nearest that was seen. */
  double effect(double value, boolean multiplies) {
    if (!(value < driver.low() || value > driver.high())) {
      return 0;
    }
    double distance = driver.scaled(value) - driver.scaled(driver.held(value));
    double width = driver.scaled(driver.high()) - driver.scaled(driver.low());
    // Only a proportion is believed further out than the range is wide.
    double reach = driver.scale() == Driver.Scale.LOGARITHM ? Double.MAX_VALUE : width;
    double effect = (distance < 0 ? below : above) * Vectors.clamp(distance, -reach, reach);
    return multiplies ? Vectors.clamp(effect, -MAX_EFFECT, MAX_EFFECT) : effect;
  }

  /** The standard deviation of a value's effect, if {@code nearest} is the nearest seen so far. */
  double doubt(double value, double nearest) {
    return Math.min(1, uncertainty * Math.abs(driver.scaled(value) - driver.scaled(nearest)));
  }
}
