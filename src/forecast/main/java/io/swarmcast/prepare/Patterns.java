package io.swarmcast.prepare;

import io.swarmcast.series.History;
import io.swarmcast.stats.Indices;
import io.swarmcast.stats.Moments;
import io.swarmcast.stats.Vectors;

/** Recognises the kinds of history that the usual methods serve badly. */
public final class Patterns {

  /** Cycles repeat closely if changes over one have under this share of the steps' variance. */
  private static final double MAX_SEASONAL_VARIANCE = 0.1;

  /** Demand is intermittent if at most this share of the recent periods have any. */
  private static final double MAX_SALES_SHARE = 0.6;

  private static final int RECENT = 60;

  /** Above these autocorrelations, zeros follow the season, or come in long runs. */
  private static final double BY_THE_CLOCK = 0.45;

  private static final double IN_RUNS = 0.55;

  /**
   * A season's ends may move by some weeks, so its zeros recur at only this share of the places.
   */
  private static final double ALIKE = 0.8;

  private Patterns() {}

  /** True if cycles repeat closely, but are too few for the usual tests: under three. */
  public static boolean isShortButSeasonal(History history) {
    double[] values = history.values();
    int season = history.season();
    int overlap = values.length - season;
    if (season < 4 || overlap < Math.max(4, season / 3) || overlap >= 2 * season) {
      return false;
    }
    double[] scaled = Vectors.scaledToUnit(values);
    double[] yearly = Vectors.of(overlap, t -> scaled[t + season] - scaled[t]);
    double[] steps = Vectors.of(overlap, t -> scaled[t + 1] - scaled[t]);
    return Moments.variance(yearly) < MAX_SEASONAL_VARIANCE * Moments.variance(steps);
  }

  /** True if its longest cycle has a long run of sales and one of zeros, as the one before had. */
  public static boolean sellsInSeasons(History history) {
    int cycle = history.seasons().stream().reduce(1, Math::max);
    double[] sales = Vectors.map(history.last(2L * cycle).values(), value -> value == 0 ? 0 : 1);
    int overlap = sales.length - cycle;
    return cycle >= 12
        && overlap > 0
        && Moments.autocorrelations(sales, 1)[1] > IN_RUNS
        && Indices.count(0, overlap, t -> sales[t] == sales[t + cycle]) > ALIKE * overlap;
  }

  /** True for demand that is often zero, and not by the clock as solar power is. */
  public static boolean isIntermittent(History history) {
    double[] values = history.values();
    int season = history.season();
    double[] recent = Vectors.last(values, Math.max(RECENT, 4 * season));
    double[] sales = Vectors.map(recent, value -> value == 0 ? 0 : 1);
    boolean byTheClock =
        season > 1
            && recent.length > season
            && Moments.autocorrelations(sales, season)[season] > BY_THE_CLOCK;
    // One long run of zeros is a start or an end, which the other methods follow better.
    boolean inRuns = Moments.autocorrelations(sales, 1)[1] > IN_RUNS;
    return Moments.min(values) >= 0
        && Moments.mean(sales) <= MAX_SALES_SHARE
        && !byTheClock
        && !inRuns;
  }
}
