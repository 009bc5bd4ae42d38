package io.swarmcast.features.tabular;

import io.swarmcast.series.Calendar;

/**
 * The lengths that the features look back over, in steps.
 *
 * @param cycle the shortest season, or 1
 * @param recent what the level is taken from
 * @param longLag where the series repeats beyond that: a week of hours, a year of days, or else the
 *     cycle
 */
public record Spans(int cycle, int recent, int longLag, int longLags) {
  public static Spans of(int season) {
    if (Calendar.couldBeADay(season)) {
      return new Spans(season, 7 * season, 7 * season, 3);
    }
    if (season >= 5 && season <= 7) {
      return new Spans(season, 4 * season, 52 * season, 2);
    }
    int recent = season > 24 ? Math.min(60, season / 4) : season * ((7 + season) / season);
    return new Spans(season, recent, season, season == 1 ? 0 : 2);
  }

  public boolean cycleIsADay() {
    return Calendar.couldBeADay(cycle);
  }

  /** No feature looks further back. */
  int memory() {
    return Math.max(Math.max(13 * recent, 9 * cycle), (longLags + 1) * longLag + recent);
  }
}
