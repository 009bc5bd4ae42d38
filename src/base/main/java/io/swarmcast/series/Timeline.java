package io.swarmcast.series;

import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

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

  /** The time at a position as a number that rises with it: an index, or seconds since 1970. */
  public long timeOf(long position) {
    if (calendar instanceof Calendar.Days) {
      return (start + position * step) * Calendar.SECONDS_A_DAY;
    }
    return isDated() ? secondAt(position) : start + position * step;
  }

  /**
   * A moment on the scale of {@link #timeOf(long)}. A time that the clocks repeat is the earlier,
   * unless {@code again}.
   */
  public long timeOf(Moment moment, boolean again) {
    ZoneId zone = zone();
    if (zone == null) {
      return moment.local();
    }
    if (moment.offset() != Moment.NO_OFFSET) {
      return moment.instant();
    }
    ZonedDateTime time = moment.clockTime().atZone(zone);
    return (again ? time.withLaterOffsetAtOverlap() : time).toEpochSecond();
  }

  private @Nullable ZoneId zone() {
    return calendar instanceof Calendar.Clock clock
        ? clock.zone()
        : calendar instanceof Calendar.Sessions sessions ? sessions.zone() : null;
  }

  /** The time at a position, as its {@link #label} would be read. */
  public Moment momentAt(long position) {
    long time = timeOf(position);
    ZoneId zone = zone();
    if (zone == null
        || (calendar instanceof Calendar.Clock clock
            && !clock.showsOffset()
            && zone.equals(ZoneOffset.UTC))) {
      return new Moment(isDated(), time, Moment.NO_OFFSET);
    }
    int offset = zone.getRules().getOffset(Instant.ofEpochSecond(time)).getTotalSeconds();
    return new Moment(true, time + offset, offset);
  }

  /**
   * The position whose time is nearest to one of {@link #timeOf(long)}. It may lie before the
   * start.
   */
  public long nearest(long time) {
    long position = Math.round((time - timeOf(0)) / meanStep());
    while (timeOf(position) > time) {
      position--;
    }
    while (timeOf(position + 1) <= time) {
      position++;
    }
    return time - timeOf(position) <= timeOf(position + 1) - time ? position : position + 1;
  }

  /** The mean distance between two times of {@link #timeOf(long)}. */
  public double meanStep() {
    // Enough to even out weekends, nights and months.
    int steps = calendar instanceof Calendar.Sessions open ? 420 * open.slots() : 420;
    boolean even =
        !isDated() || calendar instanceof Calendar.Clock || calendar instanceof Calendar.Days;
    return even
        ? timeOf(1) - timeOf(0)
        : new Timeline(calendar, start, 1).spanOf(steps) * step / steps;
  }

  private double spanOf(int steps) {
    return timeOf(steps) - timeOf(0);
  }

  /** How many steps make so many days, and at least one. Without dates, a step counts as a day. */
  public int stepsIn(int days) {
    return isDated()
        ? (int)
            Math.max(
                1,
                Math.min(
                    Integer.MAX_VALUE,
                    Math.round((double) days * Calendar.SECONDS_A_DAY / meanStep())))
        : days;
  }

  /** Empty if the moment is none of its times. */
  public OptionalLong positionOf(Moment moment) {
    return positionsOf(List.of(moment))[0];
  }

  /**
   * The same for moments in the order in which they passed, which tells the two runs of a repeated
   * hour apart.
   */
  public OptionalLong[] positionsOf(List<Moment> moments) {
    OptionalLong[] positions = new OptionalLong[moments.size()];
    long before = Long.MIN_VALUE;
    long position = -1;
    for (int at = 0; at < positions.length; at++) {
      Moment moment = moments.get(at);
      positions[at] = OptionalLong.empty();
      if (moment.dated() == isDated()) {
        long time = timeOf(moment, false);
        time = time > before ? time : timeOf(moment, true);
        position = timeOf(position + 1) == time ? position + 1 : nearest(time);
        positions[at] = timeOf(position) == time ? OptionalLong.of(position) : OptionalLong.empty();
        before = time;
      }
    }
    return positions;
  }
}
