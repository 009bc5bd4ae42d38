package io.swarmcast.model;

import io.swarmcast.prepare.Level;
import io.swarmcast.prepare.Outliers;
import io.swarmcast.prepare.Preparation;
import io.swarmcast.prepare.Preparer;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The size of error that a series' own past suggests at each step, for any method: that of a
 * smoothed level and the season. Errors divided by it are comparable between series, so they can be
 * pooled.
 */
record ErrorScale(double[] sizes, double[] plainForecast) {
  private static final int MOST_ORIGINS = 150;
  private static final int STEPS_MEASURED = 60;

  /**
   * Roots are averaged, which a burst moves little. For a normal, that gives this share of the
   * mean.
   */
  private static final double ROOT_MEAN_SHARE = 0.85;

  /** With nothing else to go on, errors are taken to be this share of the level. */
  private static final double BLIND_SHARE = 0.2;

  static ErrorScale of(double[] filled, List<Integer> seasons, double[] forecast) {
    double[] history = Outliers.replace(filled, seasons.isEmpty() ? 1 : seasons.get(0));
    int n = history.length;
    // Indices fitted to two or three cycles would hide much of the noise.
    Preparation preparation =
        Preparer.USUAL.fit(history, seasons.stream().filter(season -> n >= 3L * season).toList());
    double[] prepared = preparation.apply(history, 0);
    int first =
        Math.max(1, n - Math.max(MOST_ORIGINS, 10 * Math.min(forecast.length, STEPS_MEASURED)));
    Level level = Level.smoothed(prepared, first, forecast.length);
    double[] errors = errorsByStep(prepared, level, first, forecast.length);
    double[] plain = new double[forecast.length];
    Arrays.fill(plain, level.before(prepared, n));
    double[] centre = preparation.apply(forecast, n);
    double[] above =
        preparation.invert(
            IntStream.range(0, centre.length)
                .mapToDouble(step -> centre[step] + errors[step])
                .toArray(),
            n);
    double[] below =
        preparation.invert(
            IntStream.range(0, centre.length)
                .mapToDouble(step -> centre[step] - errors[step])
                .toArray(),
            n);
    double blind = BLIND_SHARE * Math.abs(history[n - 1]) / n / n;
    double[] sizes =
        IntStream.range(0, centre.length)
            .mapToDouble(
                step ->
                    Math.min(
                        Double.MAX_VALUE,
                        above[step] / 2
                            - below[step] / 2
                            + (n < 8 ? blind * Math.sqrt(step + 1) : 0)))
            .toArray();
    return new ErrorScale(sizes, preparation.invert(plain, n));
  }

  private static double[] errorsByStep(double[] values, Level level, int first, int horizon) {
    int n = values.length;
    int measured = Math.min(Math.min(horizon, STEPS_MEASURED), (n + 1) / 3);

    double[] sums = new double[measured];
    double[] totals = new double[measured];
    // Errors of neighbouring origins overlap, so it takes several horizons of them to tell a size.
    double fading = 1 - 1.0 / Math.max(24, 4.0 * measured);
    for (int origin = first; origin < n; origin++) {
      double expected = level.before(values, origin);
      for (int step = 0; step < measured && origin + step < n; step++) {
        sums[step] = fading * sums[step] + Math.sqrt(Math.abs(values[origin + step] - expected));
        totals[step] = fading * totals[step] + 1;
      }
    }
    double[] errors = new double[horizon];
    for (int step = 0; step < horizon && measured > 0; step++) {
      double own =
          step < measured
              ? sums[step] * sums[step] / totals[step] / totals[step] / ROOT_MEAN_SHARE
              : errors[measured - 1] * StrictMath.pow((step + 1.0) / measured, 0.3);
      errors[step] = Math.max(own, step == 0 ? 0 : errors[step - 1]);
    }
    return errors;
  }
}
