package io.swarmcast.model;

import io.swarmcast.core.RefusedException;
import io.swarmcast.core.Text;
import io.swarmcast.prepare.Gaps;
import io.swarmcast.series.Seasons;
import io.swarmcast.stats.Moments;
import java.util.Arrays;
import java.util.List;

/**
 * A forecaster with what surrounds every method: gaps are filled before it, and its forecasts are
 * kept finite and, for a series that was never negative, at or above zero.
 */
public record SeriesModel(Forecaster forecaster, List<Integer> seasons, boolean allowNegative) {
  /** A gap at the end is crossed by forecasts for this many horizons, and then at a flat level. */
  private static final int MOST_HORIZONS_CROSSED = 24;

  /** Refuses a history that is too short for the forecaster. */
  public void check(double[] values) {
    if (Gaps.withoutEmptyEnd(values).length < forecaster.valuesNeeded()) {
      throw new RefusedException(
          "its model needs a history of at least "
              + Text.count(forecaster.valuesNeeded(), "value")
              + ". Give the older rows too");
    }
  }

  public Prediction predict(double[] values, long firstTime, int horizon, boolean withScales) {
    int known =
        Math.max(
            Gaps.withoutEmptyEnd(values).length, values.length - MOST_HORIZONS_CROSSED * horizon);
    double[] history = Gaps.fill(Arrays.copyOf(values, known), Seasons.shortest(seasons));
    double floor = allowNegative || Moments.min(history) < 0 ? -Double.MAX_VALUE : 0;
    double[] all = Arrays.copyOf(history, values.length + horizon);
    for (int origin = known; origin < all.length; origin += horizon) {
      double[] forecast = forecaster.forecast(Arrays.copyOf(all, origin), firstTime, horizon);
      for (int t = origin; t < Math.min(all.length, origin + horizon); t++) {
        all[t] =
            Double.isFinite(forecast[t - origin])
                ? Math.max(floor, forecast[t - origin])
                : all[t - 1];
      }
    }
    double[] ahead = Arrays.copyOfRange(all, known, all.length);
    ErrorScale scale =
        withScales
            ? ErrorScale.of(history, seasons, ahead)
            : new ErrorScale(new double[0], new double[0]);
    return new Prediction(ahead, scale.sizes(), scale.plainForecast(), floor)
        .steps(values.length - known, ahead.length);
  }
}
