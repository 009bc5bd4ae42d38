package io.swarmcast.interval;

import io.swarmcast.model.Trajectory;
import io.swarmcast.prepare.VarianceTest;
import io.swarmcast.series.Calendar;
import io.swarmcast.series.History;
import io.swarmcast.stats.Moments;
import io.swarmcast.stats.Scales;
import io.swarmcast.stats.Vectors;

/**
 * The size of error that a history suggests for any forecast of it, before calibration.
 *
 * @param plain the errors of a plain method at each step, for a forecast of {@code level}
 * @param power how the size grows with the forecast: 0 not at all, and 1 in proportion
 */
public record ErrorProfile(ErrorScale plain, double level, double power) {
  private static final int MIN_VALUES_SEEN = 200;

  private static final int MAX_VALUES_SEEN = 1_500;

  /**
   * Small enough to leave the intervals of a series with little noise and a strong season alone.
   */
  private static final double LEAST_SHARE_OF_A_CHANGE = 0.01;

  /**
   * An error that was measured in percent, while a series grew from nothing, can come back as many
   * times its size. This bound saved 3 to 9% on earlier cutoffs of Covid deaths; at 0.3, yearly
   * series lost coverage.
   */
  private static final double MOST_OF_A_MOVE = 0.5;

  /** Fewer values have not shown how far they can move. */
  private static final int MIN_VALUES_TO_BOUND = 12;

  /** By the rule of succession, the next value then differs with a chance of under 5%. */
  private static final int VALUES_TO_PROVE_CONSTANT = 19;

  /** A forecast counts as at least this share of the level, so one near zero keeps some width. */
  private static final double SMALL = 0.1;

  /** From the first to the ninth decile of a normal distribution, in mean absolute errors. */
  static final double DECILE_RANGE = 3.2;

  /** The power that is assumed without evidence, and the weight of that prior. */
  private static final double USUAL_POWER = 0.3;

  private static final double PRIOR_WEIGHT = 0.05;

  public static ErrorProfile of(History whole, int horizon) {
    int season = whole.season();
    long cycles = (Calendar.couldBeADay(season) ? 28L : 6L) * season;
    long seen = Math.max(MIN_VALUES_SEEN, Math.max(cycles, 6L * horizon));
    History recent = whole.last(seen);
    double[] values = Vectors.scaledToUnit(recent.values());
    int n = values.length;
    double level =
        Moments.mean(values, Math.max(0, n - season * ((11 + season) / season)), n)
            * Moments.magnitude(recent.values());
    boolean sized = level > 0 && Moments.min(values) >= 0;
    boolean proportional =
        sized && Moments.min(values) > 0 && VarianceTest.growsWithLevel(values, recent.seasons());
    double power = proportional ? 1 : sized ? power(values, season) : 0;
    return new ErrorProfile(ErrorScale.of(recent, Vectors.filled(horizon, level)), level, power);
  }

  /**
   * The same, but a flat stretch gives no certainty. The errors are then at least a share of the
   * whole history's changes or, if it is short and never changed, of its level. Nor are they more
   * than the series has shown that it can move.
   */
  public static ErrorProfile neverCertain(History whole, int horizon) {
    ErrorProfile recent = of(whole, horizon);
    double[] values = whole.last(MAX_VALUES_SEEN).values();
    double change = Scales.of(values, 1).oneStep();
    double least =
        change > 0
            ? LEAST_SHARE_OF_A_CHANGE * change
            : values.length < VALUES_TO_PROVE_CONSTANT
                ? Math.abs(values[0]) / (values.length + 2) / 4
                : 0;
    double[] moves = largestMoves(values, horizon);
    double[] sizes =
        Vectors.of(
            horizon,
            step -> {
              double size = Math.min(recent.plain.sizes()[step], MOST_OF_A_MOVE * moves[step]);
              return size > least ? size : least;
            });
    // Between seasons the latest values are near zero, but the errors were made at a higher level.
    double usual = Moments.mean(Vectors.last(values, Math.max(24, 4 * Math.min(horizon, 60))));
    double level = Moments.min(values) == 0 ? Math.max(recent.level, usual / 2) : recent.level;
    return new ErrorProfile(
        new ErrorScale(sizes, recent.plain.plainForecast()), level, recent.power);
  }

  /** The furthest that some values moved within each number of steps; infinite if they are few. */
  private static double[] largestMoves(double[] values, int horizon) {
    int measured = Math.min(horizon, values.length / 2);
    double[] moves = Vectors.filled(horizon, Double.POSITIVE_INFINITY);
    double most = 0;
    for (int steps = 1; steps <= horizon && values.length >= MIN_VALUES_TO_BOUND; steps++) {
      for (int t = steps; t < values.length && steps <= measured; t++) {
        most = Math.max(most, Math.abs(values[t] - values[t - steps]));
      }
      moves[steps - 1] = most * Math.max(1, (double) steps / measured);
    }
    return moves;
  }

  /** Estimates the power from the errors at the high and the low places of the season. */
  private static double power(double[] values, int season) {
    if (season == 1 || values.length < 2 * season + 2) {
      return USUAL_POWER;
    }
    double mean = Moments.mean(values);
    double[] levels = new double[2];
    double[] errors = new double[2];
    int[] counts = new int[2];
    for (int t = season; t < values.length; t++) {
      double expected = (values[t] + values[t - season]) / 2;
      int side = expected > mean ? 1 : 0;
      levels[side] += expected + SMALL * mean;
      errors[side] += Math.abs(values[t] - values[t - season]);
      counts[side]++;
    }
    double contrast = StrictMath.log(levels[1] / counts[1] / (levels[0] / counts[0]));
    double rise = Math.min(3, StrictMath.log(errors[1] / counts[1] / (errors[0] / counts[0])));

    double power =
        (contrast * rise + PRIOR_WEIGHT * USUAL_POWER) / (contrast * contrast + PRIOR_WEIGHT);
    return Double.isNaN(power) ? USUAL_POWER : Vectors.clamp(power, 0, 1);
  }

  /** The expected error at each step. A method's own widths weigh as much as the history. */
  public double[] sizes(Trajectory forecast) {
    double[] sizes = new double[forecast.values().length];
    for (int step = 0; step < sizes.length; step++) {
      double size = size(forecast.values()[step], step);
      double[] widths = forecast.spread().network();
      double own = widths.length == 0 ? 0 : widths[step] / DECILE_RANGE;
      double both = own > 0 && size > 0 ? Math.sqrt(size) * Math.sqrt(own) : size;
      sizes[step] = Math.min(Double.MAX_VALUE, both);
    }
    return sizes;
  }

  double size(double forecast, int step) {
    double relative = Math.min(100, (Math.abs(forecast) / level + SMALL) / (1 + SMALL));
    return plain.sizes()[step] * (power == 0 ? 1 : StrictMath.pow(relative, power));
  }
}
