package io.swarmcast.report.workbook;

import io.swarmcast.interval.Outputs;
import io.swarmcast.job.Forecast;
import io.swarmcast.planning.PeriodSums;
import io.swarmcast.series.Calendar;
import io.swarmcast.series.CalendarPeriod;
import io.swarmcast.series.Moment;
import io.swarmcast.series.Periods;
import io.swarmcast.series.Series;
import io.swarmcast.series.StepRange;
import io.swarmcast.series.Timeline;
import io.swarmcast.stats.Moments;
import io.swarmcast.stats.Vectors;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneOffset;

/** What a series did a year before each row of its forecast. */
public final class LastYear {
  /** Days and weeks are set beside the same weekday. */
  private static final int DAYS = 364;

  private LastYear() {}

  /** NaN where the history does not have all of it. */
  public static double[] of(Forecast forecast, Outputs outputs) {
    PeriodSums periods = forecast.periods();
    CalendarPeriod period = outputs.periods();
    Series history = forecast.history();
    double[] values =
        periods != null && period != null
            ? periods.starts().stream()
                .mapToDouble(start -> ofPeriod(history, period, start))
                .toArray()
            : Vectors.of(
                forecast.values().length, step -> ofStep(history, history.length() + step));
    for (int row = 1; row < values.length && outputs.cumulative(); row++) {
      values[row] += values[row - 1];
    }
    return values;
  }

  private static double ofStep(Series history, int position) {
    Timeline timeline = history.timeline();
    if (!timeline.isDated()) {
      return Double.NaN;
    }
    LocalDateTime time = timeline.timeAt(position);
    boolean byMonths =
        timeline.calendar() instanceof Calendar.Months
            || timeline.calendar() instanceof Calendar.HalfMonths;
    LocalDateTime earlier = byMonths ? time.minusYears(1) : time.minusDays(DAYS);
    return valueAt(
        history,
        timeline.nearest(
            timeline.timeOf(
                new Moment(true, earlier.toEpochSecond(ZoneOffset.UTC), Moment.NO_OFFSET), false)));
  }

  private static double ofPeriod(Series history, CalendarPeriod period, LocalDate start) {
    LocalDate first = period == CalendarPeriod.WEEKLY ? start.minusDays(DAYS) : start.minusYears(1);
    LocalDate last = period.after(first).minusDays(1);
    StepRange steps =
        StepRange.overlapping(history.timeline(), first.toString(), last.toString(), "");
    double[] shares =
        PeriodSums.sharesWithin(
            Periods.of(history.timeline(), (int) steps.first(), (int) steps.last() + 1),
            first,
            last);
    return Moments.sum(
        Vectors.of(shares.length, at -> shares[at] * valueAt(history, steps.first() + at)));
  }

  private static double valueAt(Series history, long position) {
    return position >= 0 && position < history.length()
        ? history.value((int) position)
        : Double.NaN;
  }
}
