package io.swarmcast.series;

import io.swarmcast.core.Text;
import java.time.DayOfWeek;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.YearMonth;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.time.format.TextStyle;
import java.time.temporal.TemporalAdjusters;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Maps whole numbers, called ticks, to the times at which a series can have values: days, months,
 * business days and so on. A {@link Timeline} takes every n-th tick.
 */
public sealed interface Calendar {
  int SECONDS_A_DAY = 86_400;

  /** True for a season of hours or of shorter steps that make a day. */
  static boolean couldBeADay(int season) {
    return season >= 24 && SECONDS_A_DAY % season == 0;
  }

  String label(long tick);

  /** The cycles, counted in values, of a series that has one value every {@code step} ticks. */
  List<Integer> seasons(long step);

  /** The frequency in words, for a value every {@code step} ticks. */
  String describe(long step);

  /** Those of the cycles, given in ticks, that hold a whole number of steps. */
  private static List<Integer> cycles(long step, long... lengths) {
    return Arrays.stream(lengths)
        .filter(length -> length > step && length % step == 0)
        .mapToObj(length -> (int) (length / step))
        .toList();
  }

  /** A calendar of whole days. */
  sealed interface Dates extends Calendar {
    LocalDate date(long tick);

    /** The tick of the period that holds the date. */
    long tickOf(LocalDate date);

    @Override
    default String label(long tick) {
      return date(tick).toString();
    }
  }

  /** Plain integers, with the seasons of a frequency if one was declared. */
  record Index(List<Integer> declaredSeasons) implements Calendar {
    @Override
    public String label(long tick) {
      return Long.toString(tick);
    }

    @Override
    public List<Integer> seasons(long step) {
      return declaredSeasons;
    }

    @Override
    public String describe(long step) {
      return step == 1 ? "integer index" : "integer index in steps of " + step;
    }
  }

  /**
   * One day of each month. A day past a month's end means its last day.
   *
   * @param weekdaysOnly moves a weekend to the nearest weekday towards the middle of the month
   */
  record Months(int day, boolean weekdaysOnly) implements Dates {
    public static final int LAST_DAY = 31;

    @Override
    public LocalDate date(long tick) {
      YearMonth month = YearMonth.of(0, 1).plusMonths(tick);
      LocalDate date = month.atDay(Math.min(day, month.lengthOfMonth()));
      while (weekdaysOnly && !Weekdays.MONDAY_TO_FRIDAY.open().contains(date.getDayOfWeek())) {
        date = date.plusDays(day > 15 ? -1 : 1);
      }
      return date;
    }

    @Override
    public long tickOf(LocalDate date) {
      return date.getYear() * 12L + date.getMonthValue() - 1;
    }

    @Override
    public List<Integer> seasons(long step) {
      return cycles(step, 12);
    }

    @Override
    public String describe(long step) {
      return new Frequency(Frequency.Unit.MONTH, step).toString();
    }
  }

  /** Two days of each month. A second day past a month's end means its last day. */
  record HalfMonths(int firstDay, int secondDay) implements Dates {
    @Override
    public LocalDate date(long tick) {
      return new Months(Math.floorMod(tick, 2) == 0 ? firstDay : secondDay, false)
          .date(Math.floorDiv(tick, 2));
    }

    @Override
    public long tickOf(LocalDate date) {
      return 2 * (date.getYear() * 12L + date.getMonthValue() - 1)
          + (date.getDayOfMonth() >= Math.min(secondDay, date.lengthOfMonth()) ? 1 : 0);
    }

    @Override
    public List<Integer> seasons(long step) {
      return cycles(step, 24);
    }

    @Override
    public String describe(long step) {
      return step == 1 ? "twice a month" : "every " + step + " half-months";
    }
  }

  /**
   * Periods of whole weeks, as in a 4-4-5 or 4-5-4 year.
   *
   * @param weeks the length of each period. The last one takes a 53rd week
   * @param first the date of the first period in some year
   * @param earliest each year's first date is the first one of that weekday on or after this date's
   *     day of the year; null if every year has 52 weeks
   */
  record FiscalPeriods(List<Integer> weeks, LocalDate first, @Nullable LocalDate earliest)
      implements Dates {
    private static final double DAYS_A_YEAR = 365.2425;

    /**
     * So that a period has the same tick whichever year and period the calendar is counted from.
     */
    private long firstTick() {
      return Math.round(first.toEpochDay() * weeks.size() / DAYS_A_YEAR);
    }

    @Override
    public LocalDate date(long tick) {
      long years = Math.floorDiv(tick - firstTick(), weeks.size());
      LocalDate date =
          earliest == null
              ? first.plusWeeks(52 * years)
              : earliest.plusYears(years).with(TemporalAdjusters.nextOrSame(first.getDayOfWeek()));
      for (int period = Math.floorMod(tick - firstTick(), weeks.size()); period > 0; period--) {
        date = date.plusWeeks(weeks.get(period - 1));
      }
      return date;
    }

    @Override
    public long tickOf(LocalDate date) {
      long tick =
          firstTick()
              + Math.round((date.toEpochDay() - first.toEpochDay()) * weeks.size() / DAYS_A_YEAR);
      while (!date(tick).isAfter(date)) {
        tick++;
      }
      while (date(tick).isAfter(date)) {
        tick--;
      }
      return tick;
    }

    @Override
    public List<Integer> seasons(long step) {
      return cycles(step, weeks.size());
    }

    @Override
    public String describe(long step) {
      return step > 1
          ? "every " + step + " fiscal periods"
          : switch (weeks.size()) {
            case 12 -> "4-4-5 periods";
            case 4 -> "fiscal quarters";
            default -> weeks.size() + " fiscal periods a year";
          };
    }
  }

  /** Every day. */
  record Days() implements Dates {
    @Override
    public LocalDate date(long tick) {
      return LocalDate.ofEpochDay(tick);
    }

    @Override
    public long tickOf(LocalDate date) {
      return date.toEpochDay();
    }

    @Override
    public List<Integer> seasons(long step) {
      return step == 1 ? List.of(7, 365) : cycles(step, 364);
    }

    @Override
    public String describe(long step) {
      return new Frequency(Frequency.Unit.DAY, step).toString();
    }
  }

  /** Some days of each week, listed from Monday on. A holiday is a gap. */
  record Weekdays(List<DayOfWeek> open) implements Dates {
    public static final Weekdays MONDAY_TO_FRIDAY =
        new Weekdays(List.of(DayOfWeek.values()).subList(0, 5));
    private static final LocalDate A_MONDAY = LocalDate.of(1970, 1, 5);

    @Override
    public LocalDate date(long tick) {
      DayOfWeek day = open.get(Math.floorMod(tick, open.size()));
      return A_MONDAY.plusWeeks(Math.floorDiv(tick, open.size())).plusDays(day.getValue() - 1);
    }

    @Override
    public long tickOf(LocalDate date) {
      long week = Math.floorDiv(date.toEpochDay() - A_MONDAY.toEpochDay(), 7);
      int earlier = 0;
      while (earlier < open.size() && open.get(earlier).compareTo(date.getDayOfWeek()) < 0) {
        earlier++;
      }
      return week * open.size() + earlier;
    }

    @Override
    public List<Integer> seasons(long step) {
      return cycles(step, open.size(), Math.round(open.size() * 365.25 / 7));
    }

    @Override
    public String describe(long step) {
      String days = new Frequency(Frequency.Unit.BUSINESS_DAY, step).toString();
      return equals(MONDAY_TO_FRIDAY)
          ? days
          : open.stream()
              .map(day -> day.getDisplayName(TextStyle.SHORT, Locale.ENGLISH))
              .collect(Collectors.joining(", ", days + " (", ")"));
    }
  }

  /** Seconds since 1970, shown on the clocks of a zone. */
  record Clock(ZoneId zone, boolean showsOffset) implements Calendar {
    @Override
    public String label(long tick) {
      DateTimeFormatter format =
          showsOffset
              ? DateTimeFormatter.ISO_OFFSET_DATE_TIME
              : DateTimeFormatter.ISO_LOCAL_DATE_TIME;
      return format.format(Instant.ofEpochSecond(tick).atZone(zone));
    }

    @Override
    public List<Integer> seasons(long step) {
      return step < 60 ? cycles(step, 60, 3_600) : cycles(step, SECONDS_A_DAY, 7L * SECONDS_A_DAY);
    }

    @Override
    public String describe(long step) {
      return new Frequency(Frequency.Unit.SECOND, step).toString();
    }
  }

  /**
   * The same times of day on each date: opening hours or, with one slot, a daily reading.
   *
   * @param zone the zone whose offset is shown, if the input showed one
   */
  record Sessions(Dates dates, int firstSecond, int secondsApart, int slots, @Nullable ZoneId zone)
      implements Calendar {
    LocalDateTime time(long tick) {
      return dates
          .date(Math.floorDiv(tick, slots))
          .atStartOfDay()
          .plusSeconds(firstSecond + (long) secondsApart * Math.floorMod(tick, slots));
    }

    @Override
    public String label(long tick) {
      LocalDateTime time = time(tick);
      return zone == null
          ? DateTimeFormatter.ISO_LOCAL_DATE_TIME.format(time)
          : DateTimeFormatter.ISO_OFFSET_DATE_TIME.format(time.atZone(zone));
    }

    @Override
    public List<Integer> seasons(long step) {
      return slots == 1
          ? dates.seasons(step)
          : cycles(step, slots, (long) slots * dates.seasons(1).get(0));
    }

    @Override
    public String describe(long step) {
      return slots == 1
          ? dates.describe(step)
          : Text.format(
              "%s from %s to %s, %s",
              new Frequency(Frequency.Unit.SECOND, secondsApart),
              LocalTime.ofSecondOfDay(firstSecond),
              LocalTime.ofSecondOfDay(firstSecond + secondsApart * (slots - 1L)),
              dates.describe(1));
    }
  }
}
