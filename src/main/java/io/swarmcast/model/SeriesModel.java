package io.swarmcast.model;

import io.swarmcast.prepare.Gaps;
import java.util.Arrays;

/**
 * A forecaster with what surrounds every method: gaps are filled before it, and its forecasts are
 * kept finite and, for a series that was never negative, at or above zero.
 *
 * @param season the cycle that gap filling follows
 */
public record SeriesModel(Forecaster forecaster, int season, boolean allowNegative) {
  public double[] forecast(double[] values, long firstTime, int horizon) {
    double[] history = Gaps.fill(values, season);
    double[] forecast = forecaster.forecast(history, firstTime, horizon);
    double floor = floor(history);
    for (int step = 0; step < horizon; step++) {
      double before = step == 0 ? history[history.length - 1] : forecast[step - 1];
      forecast[step] = Double.isFinite(forecast[step]) ? Math.max(floor, forecast[step]) : before;
    }
    return forecast;
  }

  /** The least value that a forecast of these values may take. */
  public double floor(double[] values) {
    return allowNegative || Arrays.stream(values).anyMatch(value -> value < 0)
        ? -Double.MAX_VALUE
        : 0;
  }
}
