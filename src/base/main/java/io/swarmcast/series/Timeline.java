package io.swarmcast.series;

import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Optional;

/** The times of a series: every {@code step}-th tick of a calendar, from the tick {@code start}. */
public record Timeline(Calendar calendar, long start, long step) {
  /** 1, 2, 3 and so on. */
  public static final Timeline INDEX = new Timeline(new Calendar.Index(List.of()), 1, 1);

  public static Timeline starting(LocalDateTime start, Frequency frequency) {
    LocalDate date = start.toLocalDate();
    boolean endsMonth = date.getDayOfMonth() == date.lengthOfMonth();
    int day = endsMonth ? Calendar.Months.LAST_DAY : date.getDayOfMonth();
    Calendar.Dates dates =
        switch (frequency.unit()) {
          case SECOND, DAY -> new Calendar.Days();
          case BUSINESS_DAY -> Calendar.Weekdays.MONDAY_TO_FRIDAY;
          case MONTH -> new Calendar.Months(day, false);
        };
    if (frequency.unit() == Frequency.Unit.SECOND) {
      Calendar clock = new Calendar.Clock(ZoneOffset.UTC, false);
      return new Timeline(clock, start.toEpochSecond(ZoneOffset.UTC), frequency.count());
    }
    LocalTime time = start.toLocalTime();
    Calendar calendar =
        time.equals(LocalTime.MIDNIGHT)
            ? dates
            : new Calendar.Sessions(dates, time.toSecondOfDay(), 1, 1, null);
    return new Timeline(calendar, dates.tickOf(date), frequency.count());
  }

  /** The time at a position, counted from 0, in ISO form or as an integer. */
  public String label(long position) {
    return calendar.label(start + position * step);
  }

  /** The same times, starting at a later position. */
  public Timeline from(long position) {
    return new Timeline(calendar, start + position * step, step);
  }

  /** The lengths of the cycles that the calendar suggests, shortest first. */
  public List<Integer> seasons() {
    return calendar.seasons(step);
  }

  /** True for a bare index, where only the values can tell the season. */
  public boolean isBareIndex() {
    return calendar instanceof Calendar.Index index && index.declaredSeasons().isEmpty();
  }

  /** The frequency in words, such as "monthly" or "every 15 minutes". */
  public String frequency() {
    return calendar.describe(step);
  }

  /** True if there is a value for each day, in which case a tick is an epoch day. */
  public boolean isDaily() {
    return calendar instanceof Calendar.Days && step == 1;
  }

  public boolean isDated() {
    return !(calendar instanceof Calendar.Index);
  }

  /** The time at a position on the series' own clocks. The timeline must be dated. */
  public LocalDateTime timeAt(long position) {
    long tick = start + position * step;
    if (calendar instanceof Calendar.Clock clock) {
      return LocalDateTime.ofInstant(Instant.ofEpochSecond(tick), clock.zone());
    }
    return calendar instanceof Calendar.Sessions sessions
        ? sessions.time(tick)
        : ((Calendar.Dates) calendar).date(tick).atStartOfDay();
  }

  /**
   * Seconds since 1970, by which series in different zones can be put in order. The timeline must
   * be dated.
   */
  public long secondAt(long position) {
    if (calendar instanceof Calendar.Clock) {
      return start + position * step;
    }
    ZoneId zone = calendar instanceof Calendar.Sessions sessions ? sessions.zone() : null;
    return timeAt(position).atZone(zone == null ? ZoneOffset.UTC : zone).toEpochSecond();
  }

  /** The calendar of its days, if it has at most one value for each. */
  public Optional<Calendar.Dates> dates() {
    return calendar instanceof Calendar.Dates dates
        ? Optional.of(dates)
        : calendar instanceof Calendar.Sessions sessions && sessions.slots() == 1
            ? Optional.of(sessions.dates())
            : Optional.empty();
  }
}
