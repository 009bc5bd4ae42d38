package io.swarmcast.live;

import io.swarmcast.interval.Interval;
import io.swarmcast.interval.Outputs;
import io.swarmcast.job.Forecast;
import io.swarmcast.series.Series;
import io.swarmcast.series.Timeline;
import io.swarmcast.stats.Indices;
import io.swarmcast.stats.Mean;
import io.swarmcast.stats.Vectors;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/**
 * Corrects the intervals of one series by how its earlier ones have covered, after Gibbs and
 * Candès' adaptive conformal inference. An interval that is called 80% is read from the model's
 * distribution at a level that rises after misses and falls after hits. Datasets store it, so its
 * fields keep their names.
 *
 * @param levels those that are followed, in percent and ascending
 * @param shifts for each, what is added to the level's log-odds
 * @param arrivals how many have moved the shifts
 * @param open the forecasts that wait for actuals, the oldest first
 * @param scoredTo the time of the last value that was heeded
 */
public record Widths(
    List<Double> levels, double[] shifts, int arrivals, List<Open> open, long scoredTo) {
  public static final Widths NONE =
      new Widths(List.of(), new double[0], 0, List.of(), Layout.NEVER);

  /**
   * The step size falls from the first to the last. On earlier periods of twelve tasks, 0.03 raised
   * the interval score by 1.6% and 0.12 by 10%, while the larger mended a wrong level within weeks.
   */
  private static final double FIRST_GAIN = 0.08;

  private static final double LAST_GAIN = 0.03;
  private static final double ARRIVALS_TO_HALVE = 60;

  /**
   * A miss shows up to a horizon late. With more arrivals than this in a horizon, the shift would
   * swing.
   */
  private static final double MAX_ARRIVALS_IN_FLIGHT = 50;

  /** An 80% interval is read at 25% at the least, and at 98.8% at the most. */
  private static final double LEAST_SHIFT = -2.5;

  private static final double GREATEST_SHIFT = 3;

  /** Forecasts from neighbouring origins err alike, so a few say as much as all. */
  private static final int OPEN_AT_ONCE = 8;

  /** It is followed for a dataset that asks for quantiles alone. */
  private static final double USUAL_LEVEL = 80;

  /** The bounds that were issued from the time {@code start} on, by level and step. */
  public record Open(long start, double[][] lower, double[][] upper) {}

  /** For what a dataset now asks for. A new level starts from its neighbours' shift. */
  Widths following(Outputs outputs) {
    List<Double> wanted =
        outputs.levels().isEmpty() && outputs.needCalibration()
            ? List.of(USUAL_LEVEL)
            : outputs.levels();
    return wanted.equals(levels)
        ? this
        : new Widths(
            wanted,
            wanted.stream().mapToDouble(level -> shiftAt(logOdds(level / 100))).toArray(),
            arrivals,
            List.of(),
            scoredTo);
  }

  /** After the values that have come since the last time. */
  Widths scored(Series series, boolean cumulative) {
    Timeline timeline = series.timeline();
    long end = timeline.timeOf(series.length() - 1L);
    if (end <= scoredTo) {
      // Where the last values were taken back, so is what followed from them.
      return new Widths(
          levels,
          shifts,
          arrivals,
          open.stream().filter(one -> one.start <= timeline.timeOf(series.length())).toList(),
          end);
    }
    long from = scoredTo == Layout.NEVER ? 0 : Math.max(0, timeline.nearest(scoredTo) + 1);
    List<Mean> misses = Indices.map(levels.size(), level -> new Mean());
    List<Open> stillOpen = new ArrayList<>();
    int horizon = 1;
    for (Open forecast : open) {
      long start = timeline.nearest(forecast.start);
      horizon = forecast.lower[0].length;
      addMisses(forecast, series, start, from, cumulative, misses);
      if (start + horizon > series.length()) {
        stillOpen.add(forecast);
      }
    }
    if (misses.isEmpty() || misses.get(0).count() == 0) {
      return new Widths(levels, shifts, arrivals, stillOpen, end);
    }
    double gain =
        Math.max(LAST_GAIN, FIRST_GAIN / (1 + arrivals / ARRIVALS_TO_HALVE))
            * Math.min(1, MAX_ARRIVALS_IN_FLIGHT * (series.length() - from) / horizon);
    return new Widths(
        levels,
        Vectors.of(shifts.length, at -> moved(at, misses.get(at).value(), gain)),
        arrivals + 1,
        stillOpen,
        end);
  }

  private static void addMisses(
      Open forecast, Series series, long start, long from, boolean cumulative, List<Mean> misses) {
    double actual = 0;
    for (int step = 0;
        start >= 0 && step < forecast.lower[0].length && start + step < series.length();
        step++) {
      actual = (cumulative ? actual : 0) + series.value((int) start + step);
      for (int level = 0;
          level < misses.size() && start + step >= from && !Double.isNaN(actual);
          level++) {
        misses
            .get(level)
            .add(
                actual < forecast.lower[level][step] || actual > forecast.upper[level][step]
                    ? 1
                    : 0);
      }
    }
  }

  /**
   * The error is in standard deviations of a hit, and scaled so that the gain is the share mended
   * at 80%.
   */
  private double moved(int at, double missed, double gain) {
    double share = levels.get(at) / 100;
    double usual = USUAL_LEVEL / 100;
    double error = (missed - (1 - share)) / Math.sqrt(share * (1 - share) * usual * (1 - usual));
    return Vectors.clamp(shifts[at] + gain * error, LEAST_SHIFT, GREATEST_SHIFT);
  }

  /** True if a forecast of this series, as it now stands, would be kept to be scored. */
  boolean wantsForecastOf(Series series, int horizon) {
    if (levels.isEmpty() || open.isEmpty()) {
      return !levels.isEmpty();
    }
    long apart = series.length() - series.timeline().nearest(open.get(open.size() - 1).start);
    return apart == 0 || apart * OPEN_AT_ONCE >= horizon;
  }

  /** It takes the place of an earlier forecast from the same origin. */
  Widths with(Forecast forecast) {
    Series series = forecast.history();
    if (!wantsForecastOf(series, forecast.values().length)) {
      return this;
    }
    long start = series.timeline().timeOf(series.length());
    List<Interval> bounds =
        levels.stream()
            .map(level -> forecast.distribution().interval(100 * readAt(level / 100)))
            .toList();
    Open issued =
        new Open(
            start,
            bounds.stream().map(Interval::lower).toArray(double[][]::new),
            bounds.stream().map(Interval::upper).toArray(double[][]::new));
    return new Widths(
        levels,
        shifts,
        arrivals,
        Stream.concat(open.stream().filter(one -> one.start < start), Stream.of(issued)).toList(),
        scoredTo);
  }

  /** Enough for {@link #readFor}. */
  Widths shiftsAlone() {
    return new Widths(levels, shifts, arrivals, List.of(), scoredTo);
  }

  /** The levels and quantiles at which the distribution is read for those that were asked for. */
  Outputs readFor(Outputs asked) {
    if (DoubleStream.of(shifts).allMatch(shift -> shift == 0)) {
      return asked;
    }
    return asked.at(
        asked.levels().stream().map(level -> 100 * readAt(level / 100)).toList(),
        asked.quantiles().stream()
            .map(share -> 0.5 + Math.signum(share - 0.5) * readAt(Math.abs(2 * share - 1)) / 2)
            .toList());
  }

  /** A wider interval is never read at a lower share than a narrower one. */
  private double readAt(double inside) {
    double odds = logOdds(inside);
    double shifted = odds + shiftAt(odds);
    for (int at = 0; at < shifts.length && levels.get(at) < 100 * inside; at++) {
      shifted = Math.max(shifted, logOdds(levels.get(at) / 100) + shifts[at]);
    }
    return shifted == odds ? inside : Math.min(0.9999, 1 / (1 + StrictMath.exp(-shifted)));
  }

  /** Interpolated between the levels, and constant beyond them. */
  private double shiftAt(double odds) {
    int above = Indices.firstWhere(shifts.length, at -> logOdds(levels.get(at) / 100) >= odds);
    if (above == 0 || above == shifts.length) {
      return shifts.length == 0 ? 0 : shifts[Math.max(0, above - 1)];
    }
    double low = logOdds(levels.get(above - 1) / 100);
    double weight = (odds - low) / (logOdds(levels.get(above) / 100) - low);
    return (1 - weight) * shifts[above - 1] + weight * shifts[above];
  }

  private static double logOdds(double share) {
    return StrictMath.log(share / (1 - share));
  }
}
