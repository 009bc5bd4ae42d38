package io.swarmcast.io.read.assembly;

import static java.util.Objects.requireNonNull;

import io.swarmcast.io.read.time.DateChoice;
import io.swarmcast.io.read.time.Ticks;
import io.swarmcast.io.read.time.Times;
import io.swarmcast.io.read.time.Zones;
import io.swarmcast.io.table.Timestamp;
import io.swarmcast.series.Calendar;
import io.swarmcast.series.Frequency;
import io.swarmcast.series.Periods;
import io.swarmcast.series.Timeline;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.List;
import java.util.NavigableSet;
import org.jspecify.annotations.Nullable;

/**
 * Says which period of {@code --frequency} a time falls in, and when that period starts.
 *
 * @param zone the one in which times with offsets are shown; null for plain clock times
 * @param anchor an epoch day on which a period of days starts
 */
record PeriodGrid(Frequency frequency, @Nullable ZoneId zone, long anchor) {
  private static final Calendar.Months MONTHS = new Calendar.Months(1, false);
  private static final LocalDate A_MONDAY = LocalDate.of(1970, 1, 5);

  /** Any fixed instant does, so that periods do not depend on the day of the run. */
  private static final Instant STANDARD_TIME_AS_OF = Instant.ofEpochSecond(1_600_000_000);

  /** Weeks start on Monday, unless the rows are weekly already. */
  static PeriodGrid of(Frequency frequency, Times sample, @Nullable ZoneId given) {
    long[] days = sample.distinctDays();
    boolean weekly = days.length > 2 && Ticks.exact(new Calendar.Days(), days).step() % 7 == 0;
    int[] offsets = sample.offsets();
    long start = weekly ? days[0] : A_MONDAY.toEpochDay();
    ZoneId zone = offsets == null ? null : given != null ? given : Zones.ofOffsets(sample, offsets);
    return new PeriodGrid(frequency, zone, Math.floorMod(start, 7));
  }

  /** Up to an hour, periods run through a change of the clocks. */
  private boolean followsInstants() {
    return zone != null
        && frequency.unit() == Frequency.Unit.SECOND
        && 3_600 % frequency.count() == 0;
  }

  long periodOf(long local, long instant) {
    long count = frequency.count();
    return switch (frequency.unit()) {
      case SECOND -> Math.floorDiv(followsInstants() ? instant + standardOffset() : local, count);
      case DAY -> Math.floorDiv(Times.dayOf(local) - anchor, count);
      case BUSINESS_DAY ->
          Math.floorDiv(Calendar.Weekdays.MONDAY_TO_FRIDAY.tickOf(Times.dateOf(local)), count);
      case MONTH -> Math.floorDiv(MONTHS.tickOf(Times.dateOf(local)), count);
    };
  }

  private long standardOffset() {
    return requireNonNull(zone).getRules().getStandardOffset(STANDARD_TIME_AS_OF).getTotalSeconds();
  }

  /** For periods of whole days. */
  LocalDate firstDay(long period) {
    long tick = period * frequency.count();
    return switch (frequency.unit()) {
      case SECOND, DAY -> LocalDate.ofEpochDay(tick + anchor);
      case BUSINESS_DAY -> Calendar.Weekdays.MONDAY_TO_FRIDAY.date(tick);
      case MONTH -> MONTHS.date(tick);
    };
  }

  Timestamp start(long period) {
    long second = period * frequency.count();
    if (frequency.unit() != Frequency.Unit.SECOND) {
      return Timestamp.of(firstDay(period));
    }
    return followsInstants()
        ? Timestamp.at(second - standardOffset(), zone)
        : Timestamp.at(second, null);
  }

  /** True for a week or anything longer, which is left out if the rows cover it only in part. */
  boolean isLong() {
    return frequency.unit() == Frequency.Unit.MONTH
        || (frequency.unit() == Frequency.Unit.DAY && frequency.count() >= 7);
  }

  /**
   * The first and the last day that rows on these days stand for. A monthly row stands for its
   * month, and weekends that never have a row are not missed.
   */
  static List<LocalDate> covered(NavigableSet<LocalDate> days) {
    Ticks own = new DateChoice(List.copyOf(days)).infer();
    if (days.size() < 3 || own.moved() || own.fill() < Ticks.MOSTLY_FULL) {
      return List.of(days.first(), days.last());
    }
    if (own.calendar() instanceof Calendar.Weekdays open) {
      return List.of(
          open.date(open.tickOf(days.first()) - 1).plusDays(1),
          open.date(open.tickOf(days.last()) + 1).minusDays(1));
    }
    Periods periods =
        Periods.of(new Timeline(own.calendar(), own.ticks()[0], own.step()), 0, (int) own.length());
    return List.of(
        LocalDate.ofEpochDay(periods.firstDays()[0]),
        LocalDate.ofEpochDay(periods.lastDays()[periods.size() - 1]));
  }
}
