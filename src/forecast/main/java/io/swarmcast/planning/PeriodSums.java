package io.swarmcast.planning;

import io.swarmcast.core.Text;
import io.swarmcast.interval.Summing;
import io.swarmcast.series.CalendarPeriod;
import io.swarmcast.series.Periods;
import io.swarmcast.series.Seasons;
import io.swarmcast.series.Series;
import io.swarmcast.series.StepRange;
import io.swarmcast.series.Timeline;
import io.swarmcast.stats.Indices;
import io.swarmcast.stats.Moments;
import io.swarmcast.stats.Vectors;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/**
 * The weeks, months or quarters that a forecast finishes, and how its steps add up to them.
 *
 * @param starts the first day of each
 */
public record PeriodSums(List<LocalDate> starts, List<Summing.Total> totals) {
  /** Why a series has no such total within a horizon, if so. */
  public static Optional<String> obstacle(Series series, int horizon, CalendarPeriod period) {
    Timeline timeline = series.timeline();
    if (!timeline.isDated()) {
      return Optional.of(
          "it has no dates, and --periods needs them. Give it dates, or use --cumulative");
    }
    if (areItsSteps(timeline, period)) {
      return Optional.empty();
    }
    Periods next = Periods.of(timeline, series.length(), series.length() + 1);
    LocalDate start = period.startOf(LocalDate.ofEpochDay(next.firstDays()[0]));
    LocalDate after = period.after(start);
    if (next.days(0) > after.toEpochDay() - start.toEpochDay()) {
      return Optional.of(
          Text.format(
              "its steps (%s) are longer than a %s. Give longer --periods, or none",
              timeline.frequency(), period.noun()));
    }
    long needed =
        StepRange.overlapping(timeline, null, after.minusDays(1).toString(), "").last()
            + 1
            - series.length();
    return needed <= horizon
        ? Optional.empty()
        : Optional.of(
            Text.format(
                "its %s do not finish the %s from %s. Give a horizon of at least %d",
                Text.count(horizon, "step"), period.noun(), start, needed));
  }

  /**
   * True if there is nothing to add up. Such weeks and quarters stay the data's own, wherever they
   * start.
   */
  public static boolean areItsSteps(Timeline timeline, CalendarPeriod period) {
    return timeline.frequency().equals(period.name().toLowerCase(Locale.ROOT));
  }

  /**
   * {@code forecast} stands in for a missing actual of the period that has begun. The series must
   * have dates.
   */
  public static PeriodSums of(Series history, double[] forecast, CalendarPeriod period) {
    Timeline timeline = history.timeline();
    int now = history.length();
    List<LocalDate> starts = new ArrayList<>();
    List<Summing.Total> totals = new ArrayList<>();
    LocalDate start =
        period.startOf(LocalDate.ofEpochDay(Periods.of(timeline, now, now + 1).firstDays()[0]));
    for (; ; start = period.after(start)) {
      LocalDate end = period.after(start).minusDays(1);
      StepRange steps =
          StepRange.overlapping(timeline, start.toString(), end.toString(), "")
              .within(0, Long.MAX_VALUE);
      if (steps.last() >= now + forecast.length) {
        return new PeriodSums(starts, totals);
      }
      int first = (int) steps.first();
      double[] weights =
          sharesWithin(Periods.of(timeline, first, (int) steps.last() + 1), start, end);
      int past = Math.max(0, now - first);
      double known =
          Moments.sum(Vectors.of(past, at -> weights[at] * actual(history, first + at, forecast)));
      starts.add(start);
      totals.add(
          new Summing.Total(
              first + past - now, Arrays.copyOfRange(weights, past, weights.length), known));
    }
  }

  /** The share of each step's days that lie from one day to another. */
  public static double[] sharesWithin(Periods steps, LocalDate start, LocalDate end) {
    return Vectors.of(
        steps.size(),
        at ->
            Math.max(
                    0,
                    Math.min(end.toEpochDay(), steps.lastDays()[at])
                        - Math.max(start.toEpochDay(), steps.firstDays()[at])
                        + 1.0)
                / steps.days(at));
  }

  /**
   * For a gap, the forecast at the same place of the season, or else the mean one. An item that has
   * never had a value has sold nothing.
   */
  static double actual(Series history, int position, double[] forecast) {
    if (!Double.isNaN(history.value(position))) {
      return history.value(position);
    }
    if (Indices.all(0, position, at -> Double.isNaN(history.value(at)))) {
      return 0;
    }
    int season = Seasons.shortest(history.timeline().seasons());
    int step = Math.floorMod(position - history.length(), season);
    return season > 1 && step < forecast.length ? forecast[step] : Moments.mean(forecast);
  }
}
