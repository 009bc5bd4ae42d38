package io.swarmcast.io.read.time;

import io.swarmcast.series.Calendar;
import io.swarmcast.series.Frequency;
import io.swarmcast.series.Timeline;
import io.swarmcast.stats.Indices;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.List;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/**
 * Infers the calendar of one series from its times, which are in ascending order.
 *
 * @param instants the times as seconds since 1970 in UTC
 */
public record CalendarChoice(Times times, ZoneId zone, long[] instants) {
  private static final long[] ROUND_STEPS = {
    5, 10, 15, 20, 30, 60, 120, 300, 600, 900, 1_200, 1_800, 3_600, 7_200, 10_800, 14_400, 21_600,
    43_200
  };

  /**
   * Rows on different dates are daily if they lie about a day apart, whatever their times of day.
   */
  private static final int NEARLY_A_DAY = 20 * 3_600;

  /** Opening hours must fill most of their slots, and clearly more than the plain clock does. */
  private static final double OPENING_HOURS_FILL = 0.7;

  private static final double OPENING_HOURS_GAIN = 1.1;

  CalendarChoice(Times times) {
    this(times, ZoneOffset.UTC, times.ticks());
  }

  public boolean hasTheTimesOf(CalendarChoice other) {
    return times.dated() == other.times.dated()
        && zone.equals(other.zone)
        && Arrays.equals(instants, other.instants)
        && Arrays.equals(times.offsets(), other.times.offsets());
  }

  double fill() {
    return infer().fill();
  }

  public Ticks infer() {
    if (!times.dated()) {
      return Ticks.exact(Timeline.INDEX.calendar(), times.ticks());
    }
    boolean oneRowADay =
        Ticks.exact(new Calendar.Days(), LongStream.of(times.ticks()).map(Times::dayOf).toArray())
                .firstRepeat()
            < 0;
    boolean sameTime =
        LongStream.of(times.ticks()).map(Times::secondOfDay).distinct().limit(2).count() == 1;
    if (oneRowADay && (sameTime || Ticks.medianGap(instants) > NEARLY_A_DAY)) {
      Ticks onClock = Ticks.exact(clock(), instants);
      // Every 36 hours also puts each row on a date of its own.
      boolean steady =
          !sameTime
              && onClock.fill() == 1
              && onClock.step() % Calendar.SECONDS_A_DAY != 0
              && instants.length > 2;
      return steady ? onClock : atTimeOfDay(new DateChoice(dates()).infer());
    }
    return withinDays();
  }

  /** Places the rows at a frequency that is known. */
  public Ticks at(Frequency frequency) {
    if (!times.dated()) {
      return Ticks.exact(frequency.undated(), times.ticks());
    }
    if (frequency.unit() == Frequency.Unit.SECOND) {
      return onClock(frequency.count());
    }
    return atTimeOfDay(new DateChoice(dates()).at(frequency));
  }

  /** The rows on the calendar of another series, or null if they do not lie on it. */
  public @Nullable Ticks like(Ticks other) {
    Calendar calendar =
        other.calendar() instanceof Calendar.Sessions sessions && sessions.slots() == 1
            ? sessions.dates()
            : other.calendar();
    Ticks placed;
    if (calendar instanceof Calendar.Dates days) {
      placed = new DateChoice(dates()).like(days);
      placed = placed == null ? null : atTimeOfDay(placed);
    } else if (calendar instanceof Calendar.Sessions sessions) {
      placed = inSessions(sessions);
    } else {
      placed = Ticks.exact(times.dated() ? clock() : calendar, instants);
    }
    boolean fits =
        placed != null
            && placed.firstRepeat() < 0
            && (instants.length == 1 || placed.step() % other.step() == 0);
    return placed != null && fits
        ? new Ticks(placed.calendar(), other.step(), placed.ticks(), placed.moved())
        : null;
  }

  private List<LocalDate> dates() {
    return LongStream.of(times.ticks()).mapToObj(Times::dateOf).toList();
  }

  private Calendar.Clock clock() {
    return new Calendar.Clock(zone, times.offsets() != null);
  }

  private @Nullable ZoneId shownZone() {
    return times.offsets() == null ? null : zone;
  }

  /** Adds the time of day that the rows have, unless it is a plain midnight. */
  private Ticks atTimeOfDay(Ticks days) {
    int second = (int) Ticks.mode(LongStream.of(times.ticks()).map(Times::secondOfDay));
    return second == 0 && times.offsets() == null
        ? days
        : new Ticks(
            new Calendar.Sessions((Calendar.Dates) days.calendar(), second, 1, 1, shownZone()),
            days.step(),
            days.ticks(),
            days.moved());
  }

  private Ticks withinDays() {
    Ticks ticks = Ticks.exact(clock(), instants);
    if (ticks.fill() < Ticks.NEARLY_FULL) {
      Ticks open = openingHours();
      if (open != null
          && open.fill() > OPENING_HOURS_GAIN * ticks.fill()
          && open.fill() >= OPENING_HOURS_FILL) {
        return open;
      }
    }
    if (ticks.fill() < Ticks.HALF_FULL) {
      // A logger's readings come a little early or late.
      long gap = Ticks.medianGap(instants);
      for (long step : ROUND_STEPS) {
        Ticks rounded = Math.abs(gap - step) <= step / 10 ? onClock(step) : null;
        if (rounded != null
            && rounded.isRegular()
            && Indices.all(
                0, instants.length, i -> Math.abs(rounded.ticks()[i] - instants[i]) <= step / 4)) {
          return rounded;
        }
      }
    }
    return ticks;
  }

  /**
   * Anchored where most rows lie, or on round times of the local clock if they have no such place.
   */
  private Ticks onClock(long step) {
    long phase = Ticks.mode(LongStream.of(instants).map(instant -> Math.floorMod(instant, step)));
    boolean shared =
        2 * LongStream.of(instants).filter(instant -> Math.floorMod(instant, step) == phase).count()
            > instants.length;
    return Ticks.nearest(clock(), instants, step, shared ? phase : instants[0] - times.ticks()[0]);
  }

  /** The same hours on each of at least three dates, as a shop or an exchange keeps them. */
  private @Nullable Ticks openingHours() {
    List<LocalDate> days = LongStream.of(times.ticks()).mapToObj(Times::dateOf).distinct().toList();
    Ticks slots =
        Ticks.exact(
            clock(),
            LongStream.of(times.ticks()).map(Times::secondOfDay).sorted().distinct().toArray());
    if (days.size() < 3 || slots.length() < 2) {
      return null;
    }
    Ticks dates = new DateChoice(days).infer();
    if (dates.step() > 1 || dates.calendar() instanceof Calendar.Months) {
      return null;
    }
    return inSessions(
        new Calendar.Sessions(
            (Calendar.Dates) dates.calendar(),
            (int) slots.ticks()[0],
            (int) slots.step(),
            (int) slots.length(),
            shownZone()));
  }

  private @Nullable Ticks inSessions(Calendar.Sessions sessions) {
    long[] ticks = new long[instants.length];
    for (int i = 0; i < ticks.length; i++) {
      LocalDate date = Times.dateOf(times.ticks()[i]);
      int since = Times.secondOfDay(times.ticks()[i]) - sessions.firstSecond();
      long day = sessions.dates().tickOf(date);
      if (since < 0
          || since % sessions.secondsApart() != 0
          || since / sessions.secondsApart() >= sessions.slots()
          || !sessions.dates().date(day).equals(date)) {
        return null;
      }
      ticks[i] = day * sessions.slots() + since / sessions.secondsApart();
    }
    Ticks placed = new Ticks(sessions, 1, ticks, false);
    return Indices.all(1, ticks.length, i -> ticks[i] > ticks[i - 1]) ? placed : null;
  }
}
