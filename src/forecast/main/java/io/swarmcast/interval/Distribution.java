package io.swarmcast.interval;

import static java.util.Objects.requireNonNull;

import io.swarmcast.series.Bounds;
import io.swarmcast.stats.Vectors;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * The predictive distribution of each step, or of the running total up to it. Every level and
 * quantile is read from it.
 *
 * @param calibration null if the job asked for no levels or quantiles
 */
public record Distribution(
    Prediction prediction, @Nullable Calibration calibration, boolean cumulative) {

  /** The point forecast of each step, or its running total. */
  public double[] forecast() {
    return cumulative ? runningTotal(prediction.values()) : prediction.values().clone();
  }

  public static double[] runningTotal(double[] values) {
    double[] totals = values.clone();
    for (int step = 1; step < totals.length; step++) {
      totals[step] = Bounds.NONE.clamp(totals[step - 1] + totals[step]);
    }
    return totals;
  }

  /** Quantiles of running totals. Errors partly cancel, so only a share of the widths is left. */
  static double[] totals(double[] forecast, double[] quantiles, IntToDoubleFunction shareLeft) {
    double[] centre = runningTotal(forecast);
    double[] whole = runningTotal(quantiles);
    double[] left = Vectors.of(centre.length, shareLeft);
    return Vectors.of(left.length, t -> centre[t] * (1 - left[t]) + whole[t] * left[t]);
  }

  public double[] quantile(double share) {
    return at(Tail.at(share));
  }

  /** The interval at a level in percent. Intervals are nested, and hold the forecast. */
  public Interval interval(double level) {
    double[] forecast = forecast();
    Interval interval =
        new Interval(at(new Tail(level / 100, false)), at(new Tail(level / 100, true)));
    Arrays.setAll(interval.lower(), step -> Math.min(interval.lower()[step], forecast[step]));
    Arrays.setAll(interval.upper(), step -> Math.max(interval.upper()[step], forecast[step]));
    return interval;
  }

  private double[] at(Tail tail) {
    Calibration calibrated = requireNonNull(calibration);
    double[] values =
        cumulative
            ? calibrated.totalQuantile(prediction, tail)
            : calibrated.quantile(prediction, tail);
    if (!(calibrated instanceof MixedCalibration)) {
      values = Readings.stretched(prediction, cumulative, tail, values);
    }
    Bounds bounds = prediction.bounds();
    boolean rises = cumulative ? bounds.low() >= 0 : !Double.isNaN(prediction.risingFrom());
    double least = cumulative ? 0 : prediction.risingFrom();

    for (int step = 0; step < values.length; step++) {
      double value = values[step];
      int steps = cumulative ? step + 1 : 1;
      least = rises ? Math.max(least, value) : value;
      values[step] =
          Bounds.NONE.clamp(Math.max(steps * bounds.low(), Math.min(steps * bounds.high(), least)));
    }
    return values;
  }
}
