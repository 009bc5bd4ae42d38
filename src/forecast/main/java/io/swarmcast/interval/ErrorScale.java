package io.swarmcast.interval;

import io.swarmcast.prepare.Level;
import io.swarmcast.prepare.Outliers;
import io.swarmcast.prepare.Preparation;
import io.swarmcast.prepare.Preparer;
import io.swarmcast.series.History;
import io.swarmcast.stats.Vectors;
import java.util.List;

/**
 * The size of error that a series' own past suggests at each step, for any method: that of a plain
 * one, which has a smoothed level, the season and, where it clearly helps, a drift. Errors divided
 * by it are comparable between series, so they can be pooled.
 */
public record ErrorScale(double[] sizes, double[] plainForecast) {
  private static final int MAX_ORIGINS = 150;
  private static final int STEPS_MEASURED = 60;

  /** The squared mean root, which resists bursts, is this share of a normal's mean size. */
  static final double ROOT_MEAN_SHARE = 0.85;

  /** A drift counts if it leaves less than this share of the error. */
  private static final double CLEAR_GAIN = 0.5;

  /** However steady a trend has been, it may bend by this share of itself. */
  private static final double TREND_ERROR = 0.1;

  /** With nothing else to go on, errors are taken to be this share of the level. */
  private static final double DEFAULT_ERROR = 0.2;

  /** Beyond the measured steps, errors grow by this power of the step; a random walk's is 0.5. */
  private static final double GROWTH_POWER = 0.3;

  static ErrorScale of(History filled, double[] forecast) {
    List<Integer> seasons = filled.seasons();
    double[] history = Outliers.replace(filled.values(), seasons);
    int n = history.length;
    int horizon = forecast.length;
    // Indices fitted to two or three cycles would hide much of the noise.
    Preparation preparation =
        Preparer.USUAL.fit(history, seasons.stream().filter(season -> n >= 3L * season).toList());
    double[] values = preparation.apply(history, 0);
    int first = Math.max(1, n - Math.max(MAX_ORIGINS, 10 * Math.min(horizon, STEPS_MEASURED)));
    Level level = Level.smoothed(values, first, horizon);
    double slope = n < 5 ? 0 : (values[n - 1] - values[first - 1]) / (n - first);
    double[] flat = errorsByStep(values, level, 0, first, horizon);
    double[] drifting = errorsByStep(values, level, slope, first, horizon);
    double drift = drifting[0] < CLEAR_GAIN * flat[0] ? slope : 0;
    double bend = TREND_ERROR * Math.abs(drift);
    double[] errors = drift == 0 ? flat : Vectors.of(horizon, t -> drifting[t] + bend * (t + 1));
    double[] centre = preparation.apply(forecast, n);
    double[] above =
        preparation.invert(Vectors.of(horizon, step -> centre[step] + errors[step]), n);
    double[] below = preparation.invert(Vectors.minus(centre, errors), n);
    double fallback = n < 8 ? DEFAULT_ERROR * Math.abs(history[n - 1]) / n / n : 0;
    double now = level.before(values, n);
    double[] sizes =
        Vectors.of(horizon, t -> above[t] / 2 - below[t] / 2 + fallback * Math.sqrt(t + 1));
    return new ErrorScale(
        Vectors.map(sizes, size -> Math.min(Double.MAX_VALUE, size)),
        preparation.invert(Vectors.of(horizon, step -> now + drift * (step + 1)), n));
  }

  private static double[] errorsByStep(
      double[] values, Level level, double drift, int first, int horizon) {
    int n = values.length;
    int measured = Math.min(Math.min(horizon, STEPS_MEASURED), (n + 1) / 3);
    double[] sums = new double[measured];
    double[] totals = new double[measured];
    // Errors of neighbouring origins overlap, so it takes several horizons of them to tell a size.
    double fading = 1 - 1.0 / Math.max(24, 4.0 * measured);
    for (int origin = first; origin < n; origin++) {
      double expected = level.before(values, origin);
      for (int step = 0; step < measured && origin + step < n; step++) {
        double error = values[origin + step] - expected - drift * (step + 1);
        sums[step] = fading * sums[step] + Math.sqrt(Math.abs(error));
        totals[step] = fading * totals[step] + 1;
      }
    }
    double[] errors = new double[horizon];
    for (int step = 0; step < horizon && measured > 0; step++) {
      double own =
          step < measured
              ? sums[step] * sums[step] / totals[step] / totals[step] / ROOT_MEAN_SHARE
              : errors[measured - 1] * StrictMath.pow((step + 1.0) / measured, GROWTH_POWER);
      errors[step] = Math.max(own, step == 0 ? 0 : errors[step - 1]);
    }
    return errors;
  }
}
