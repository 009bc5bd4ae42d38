package io.swarmcast.pipeline;

import io.swarmcast.series.Calendar;
import io.swarmcast.series.History;
import io.swarmcast.stats.Indices;

/**
 * The last values of a training part, kept from a fit so that its errors on them are honest. A
 * group shares one, so that no series is learned from at the times that another holds out.
 *
 * @param held 0 where nothing is held out
 */
public record Holdout(int held, int maxOrigins) {
  static final Holdout NONE = new Holdout(0, 0);

  /**
   * A fifth of the usual length, but at least a horizon. The fewer the series, the more each must
   * show.
   */
  static Holdout of(int usualLength, int series, int horizon) {
    int enough = Math.max(Math.max(3 * horizon, 120), 60 * horizon / series);
    return new Holdout(
        Math.max(horizon, Math.min(usualLength / 5, enough)),
        Math.max(3, Math.min(48, 1_200 / series)));
  }

  /** How many of a history's values are left to learn from: at least half. */
  int training(History history) {
    int own = Math.min(held, history.length() / 2);
    return history.length() - own / stride(history, own) * stride(history, own);
  }

  /** Evenly spread. The later ones see only the first steps of the horizon come true. */
  int[] origins(History history) {
    int training = training(history);
    int stride = stride(history, history.length() - training);
    int places = (history.length() - training) / stride;
    return Indices.spread(places, maxOrigins).map(place -> training + stride * place).toArray();
  }

  /** Within days, origins lie at the forecast's own time of day. */
  private static int stride(History history, int held) {
    return Calendar.couldBeADay(history.season()) && held >= 3 * history.season()
        ? history.season()
        : 1;
  }
}
