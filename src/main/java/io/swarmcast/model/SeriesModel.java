package io.swarmcast.model;

import io.swarmcast.core.RefusedException;
import io.swarmcast.core.Text;
import io.swarmcast.prepare.Gaps;
import io.swarmcast.series.History;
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
  private static final int MAX_HORIZONS_CROSSED = 24;

  /** Refuses a history that is too short for the forecaster. */
  public void check(History observed) {
    if (Gaps.withoutEmptyEnd(observed.values()).length < forecaster.valuesNeeded()) {
      throw new RefusedException(
          "its model needs a history of at least "
              + Text.count(forecaster.valuesNeeded(), "value")
              + ". Give the older rows too");
    }
  }

  /**
   * The forecasts from the last known value on, which may lie before the end of the history.
   *
   * @param known the history up to that value, with its gaps filled
   * @param floor nothing may lie below it
   */
  public record Continuation(History known, double[] ahead, double floor) {}

  public Continuation forecast(History observed, int horizon) {
    int length = observed.length();
    int known =
        Math.max(
            Gaps.withoutEmptyEnd(observed.values()).length,
            length - MAX_HORIZONS_CROSSED * horizon);
    History history =
        observed
            .withSeasons(seasons)
            .withValues(Gaps.fill(observed.head(known).values(), Seasons.shortest(seasons)));
    double floor = allowNegative || Moments.min(history.values()) < 0 ? -Double.MAX_VALUE : 0;
    double[] all = Arrays.copyOf(history.values(), length + horizon);
    for (int origin = known; origin < all.length; origin += horizon) {
      double[] forecast =
          forecaster.forecast(history.withValues(Arrays.copyOf(all, origin)), horizon);
      for (int t = origin; t < Math.min(all.length, origin + horizon); t++) {
        all[t] =
            Double.isFinite(forecast[t - origin])
                ? Math.max(floor, forecast[t - origin])
                : all[t - 1];
      }
    }
    return new Continuation(history, Arrays.copyOfRange(all, known, all.length), floor);
  }
}
