package io.swarmcast.pipeline;

import io.swarmcast.series.Calendar;
import io.swarmcast.series.History;
import io.swarmcast.stats.Indices;

/**
 * The last values of a history, which a trial fit does not see, so that its errors on them are out
 * of sample. A group shares one, so that no series is learned from at the times that another holds
 * out.
 *
 * @param held the number of values; 0 where nothing is held out
 */
public record Holdout(int held, int maxOrigins) {
  static final Holdout NONE = new Holdout(0, 0);

  /** At most a fifth is held out, so that the fit is like the one on all values. */
  private static final int PARTS = 5;

  /** A long series holds out so many horizons or values, whichever is more. */
  private static final int ENOUGH_HORIZONS = 3;

  /**
   * Five days of weather or traffic misled the weights; twenty saved 2 to 4% of the quantile loss.
   */
  private static final int ENOUGH_HORIZONS_TO_MIX = 20;

  private static final int ENOUGH_VALUES = 120;

  /** The horizons that a group should show in all, so a small one holds out more of each series. */
  private static final int GROUP_HORIZONS = 60;

  /** The origins that a group shares out, since each costs a forecast by every member. */
  private static final int GROUP_ORIGINS = 1_200;

  private static final int MIN_ORIGINS = 3;
  private static final int MAX_ORIGINS = 48;

  /**
   * The hold-out for a group of so many series. It is never shorter than a horizon. {@code mixes}
   * is true if it must also weigh members.
   */
  static Holdout of(int usualLength, int series, int horizon, boolean mixes) {
    int horizons = mixes ? ENOUGH_HORIZONS_TO_MIX : ENOUGH_HORIZONS;
    int enough =
        Math.max(ENOUGH_VALUES, Math.max(horizons * horizon, GROUP_HORIZONS * horizon / series));
    return new Holdout(
        Math.max(horizon, Math.min(usualLength / PARTS, enough)),
        Math.max(MIN_ORIGINS, Math.min(MAX_ORIGINS, GROUP_ORIGINS / series)));
  }

  /** How many of a history's values are left to learn from: at least half. */
  int training(History history) {
    int own = Math.min(held, history.length() / 2);
    return history.length() - own / stride(history, own) * stride(history, own);
  }

  /** The forecast origins, evenly spread. The later ones see only their first steps come true. */
  int[] origins(History history) {
    int training = training(history);
    int stride = stride(history, history.length() - training);
    int places = (history.length() - training) / stride;
    return Indices.spread(places, maxOrigins).map(place -> training + stride * place).toArray();
  }

  /** The distance between possible origins: within days, they keep the forecast's time of day. */
  private static int stride(History history, int held) {
    return Calendar.couldBeADay(history.season()) && held >= 3 * history.season()
        ? history.season()
        : 1;
  }
}
