package io.swarmcast.io.read.time;

import io.swarmcast.series.Calendar;
import io.swarmcast.series.Frequency;
import io.swarmcast.stats.Indices;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Set;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/** Infers a calendar of whole days from dates in ascending order. */
public final class DateChoice {
  /** February, less a weekend that moves a month's date. */
  private static final int SHORTEST_MONTH = 26;

  /**
   * Significance levels for days that never have a row. Closed weekends are common, so need less.
   */
  private static final double WEEKENDS_BY_CHANCE = 0.1;

  private static final double OTHER_DAYS_BY_CHANCE = 0.001;

  private static final Calendar.Days DAYS = new Calendar.Days();

  private final List<LocalDate> dates;
  private final long[] days;

  public DateChoice(List<LocalDate> dates) {
    this.dates = dates;
    days = ticksOn(DAYS);
  }

  public Ticks infer() {
    Ticks byDay = Ticks.exact(DAYS, days);
    long gap = Ticks.medianGap(days);
    if (gap >= SHORTEST_MONTH || dates.size() == 1) {
      Ticks byMonth = months();
      boolean evenDays =
          byDay.fill() >= Ticks.MOSTLY_FULL
              && byDay.step() >= 7
              && (dates.size() > 2 || byDay.step() % 7 == 0);
      boolean lone = dates.size() == 1 && dates.get(0).getDayOfMonth() != 1;
      if (byMonth.firstRepeat() < 0
          && !lone
          && (!byMonth.moved() || (!evenDays && byDay.step() % 7 != 0))) {
        return byMonth;
      }
      Calendar.FiscalPeriods fiscal =
          evenDays || byDay.step() % 7 != 0 ? null : FiscalChoice.of(dates).orElse(null);
      if (fiscal != null) {
        return Ticks.exact(fiscal, ticksOn(fiscal));
      }
    }
    if (gap >= 10 && gap <= 20 && dates.size() >= 4) {
      IntSummaryStatistics range =
          dates.stream().mapToInt(LocalDate::getDayOfMonth).summaryStatistics();
      Calendar.HalfMonths halves =
          new Calendar.HalfMonths(
              range.getMin(),
              range.getMax() >= 30 && !liesOn(new Calendar.HalfMonths(range.getMin(), 30))
                  ? Calendar.Months.LAST_DAY
                  : range.getMax());
      if (liesOn(halves)) {
        return Ticks.exact(halves, ticksOn(halves));
      }
    }
    if (byDay.step() > 1) {
      return byDay;
    }
    if (gap == 7 || gap == 14) {
      // A holiday moves a weekly figure by a day or two.
      Ticks byWeek = every(gap);
      if (byWeek.isRegular()
          && 4 * Indices.count(0, days.length, i -> byWeek.ticks()[i] != days[i]) <= days.length) {
        return byWeek;
      }
    }
    Calendar.Weekdays open = openDays();
    return open == null ? byDay : new Ticks(open, 1, ticksOn(open), false);
  }

  Ticks at(Frequency frequency) {
    long step = frequency.count();
    if (frequency.unit() == Frequency.Unit.DAY) {
      return every(step);
    }
    if (frequency.unit() == Frequency.Unit.BUSINESS_DAY) {
      Calendar.Weekdays open = Calendar.Weekdays.MONDAY_TO_FRIDAY;
      Ticks placed = Ticks.nearest(open, ticksOn(open), step, open.tickOf(dates.get(0)));
      return new Ticks(open, step, placed.ticks(), placed.moved() || !liesOn(open));
    }
    Ticks months = months();
    if (months.step() % step == 0 || dates.size() == 1) {
      return new Ticks(months.calendar(), step, months.ticks(), months.moved());
    }
    return new Ticks(
        new Calendar.Months(1, false),
        step,
        LongStream.of(months.ticks()).map(month -> month - Math.floorMod(month, step)).toArray(),
        true);
  }

  /** The dates on a calendar of the same kind, or null if they are not on one. */
  @Nullable Ticks like(Calendar.Dates calendar) {
    if (liesOn(calendar)) {
      return Ticks.exact(calendar, ticksOn(calendar));
    }
    Ticks months = calendar instanceof Calendar.Months ? months() : null;
    return months == null || months.moved() ? null : months;
  }

  private long[] ticksOn(Calendar.Dates calendar) {
    return dates.stream().mapToLong(calendar::tickOf).toArray();
  }

  private long countOn(Calendar.Dates calendar) {
    return dates.stream().filter(date -> calendar.date(calendar.tickOf(date)).equals(date)).count();
  }

  private boolean liesOn(Calendar.Dates calendar) {
    return countOn(calendar) == dates.size();
  }

  private Ticks every(long step) {
    return Ticks.nearest(
        DAYS, days, step, Ticks.mode(LongStream.of(days).map(day -> Math.floorMod(day, step))));
  }

  /** The rule for the day of the month that most dates follow. */
  private Ticks months() {
    int common = (int) Ticks.mode(dates.stream().mapToLong(LocalDate::getDayOfMonth));
    Calendar.Months best =
        Collections.max(
            List.of(
                new Calendar.Months(Calendar.Months.LAST_DAY, false),
                new Calendar.Months(common, false),
                new Calendar.Months(Calendar.Months.LAST_DAY, true),
                new Calendar.Months(1, true)),
            Comparator.comparingLong(this::countOn));
    Ticks ticks = Ticks.exact(best, ticksOn(best));
    return new Ticks(best, ticks.step(), ticks.ticks(), !liesOn(best));
  }

  /** The weekdays that have rows, if the absence of the others is more than chance. */
  public Calendar.@Nullable Weekdays openDays() {
    Set<DayOfWeek> seen = EnumSet.noneOf(DayOfWeek.class);
    dates.forEach(date -> seen.add(date.getDayOfWeek()));
    boolean noWeekends = Calendar.Weekdays.MONDAY_TO_FRIDAY.open().containsAll(seen);
    long span = days[days.length - 1] - days[0] + 1;
    Calendar.Weekdays open =
        noWeekends && (seen.size() > 3 || span < 21)
            ? Calendar.Weekdays.MONDAY_TO_FRIDAY
            : new Calendar.Weekdays(List.copyOf(seen));
    long openSpan = open.tickOf(dates.get(dates.size() - 1)) - open.tickOf(dates.get(0)) + 1;
    long closed = span - openSpan;
    // The odds that rows which go missing at the rate seen on open days would miss every closed
    // day.
    double chance = StrictMath.pow(1 - (dates.size() + 0.0) / (openSpan + 1), (double) closed);
    return closed >= (noWeekends ? 2 : 3)
            && chance < (noWeekends ? WEEKENDS_BY_CHANCE : OTHER_DAYS_BY_CHANCE)
        ? open
        : null;
  }
}
