package io.swarmcast.io.read.time;

import static java.util.Objects.requireNonNull;

import io.swarmcast.io.read.body.Cells;
import io.swarmcast.io.read.body.Notes;
import io.swarmcast.io.read.cell.ColumnNames;
import io.swarmcast.io.read.cell.FullWidth;
import io.swarmcast.io.read.cell.WeekRule;
import io.swarmcast.io.table.Timestamp;
import io.swarmcast.series.Calendar;
import io.swarmcast.series.Timeline;
import io.swarmcast.stats.Indices;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalTime;
import java.util.ArrayList;
import java.util.List;
import java.util.function.LongFunction;
import java.util.function.LongUnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/** Times that are written as bare numbers. The whole column decides what they are. */
public final class NumericTimes {
  private static final Pattern WHOLE = Pattern.compile("-?\\d{1,19}(\\.0*)?");

  private static final long EXCEL_DAY_OF_1970 = 25_569;

  /** Epoch seconds from 1973 to 2100. Smaller numbers are more often an index. */
  private static final long LEAST_EPOCH = 100_000_000;

  private static final long MOST_EPOCH = 4_102_444_800L;

  private static final int MIN_INDEX_WITH_GAPS = 20;

  /** A way to read numbers in a range as dates. It throws on a number that does not fit. */
  private record Form(String name, long least, long most, LongUnaryOperator toSeconds) {}

  private static final Form YEARS = new Form("years", 1_600, 2_200, n -> day(n, 1, 1));
  private static final Form SERIAL_DAYS =
      new Form(
          "spreadsheet day numbers",
          20_000,
          80_000,
          n -> (n - EXCEL_DAY_OF_1970) * Calendar.SECONDS_A_DAY);

  /** The rule for the weeks follows from all of them, so it has no function of its own. */
  private static final Form WEEKS = new Form("year and week", 1900_01, 2100_53, n -> n);

  private static final List<Form> FORMS =
      List.of(
          YEARS,
          new Form("year and quarter", 1900_1, 2100_4, n -> day(n / 10, 3 * (n % 10) - 2, 1)),
          new Form("year and month", 1600_01, 2200_12, n -> day(n / 100, n % 100, 1)),
          WEEKS,
          new Form("year, month and day", 1600_01_01, 2200_12_31, NumericTimes::compactDay),
          new Form(
              "year, month, day and hour",
              1900_01_01_00L,
              2100_12_31_24L,
              n -> compactDay(n / 100) + clock(n % 100, 0, 0)),
          new Form(
              "year to minute",
              1900_01_01_0000L,
              2100_12_31_2400L,
              n -> compactDay(n / 10_000) + clock(n / 100 % 100, n % 100, 0)),
          new Form(
              "year to second",
              1900_01_01_000000L,
              2100_12_31_240000L,
              n -> compactDay(n / 1_000_000) + clock(n / 10_000 % 100, n / 100 % 100, n % 100)));

  private NumericTimes() {}

  public static boolean isWhole(String cell) {
    return WHOLE.matcher(FullWidth.narrowed(cell)).matches();
  }

  /** True for numbers that advance as times do, for a column whose name does not say so. */
  public static boolean looksLikeTimes(List<String> cells) {
    if (cells.size() < 2) {
      return false;
    }
    Times times = tryRead(new Cells(cells.size(), cells::get, index -> ""), "", null, new Notes());
    if (times == null) {
      return false;
    }
    long[] ticks = LongStream.of(times.ticks()).sorted().distinct().toArray();
    if (ticks.length < 2) {
      return false;
    }
    if (times.dated()) {
      // Amounts near 2,000 or a billion are dates too, but they neither run in order nor fill a
      // calendar.
      return new CalendarChoice(Times.local(ticks)).fill() >= (isOrdered(times.ticks()) ? 0.7 : 1)
          && (ticks.length == cells.size() || restartsAlike(times.ticks()));
    }
    long span = ticks[ticks.length - 1] - ticks[0] + 1;
    boolean counts = ticks[0] == 0 || ticks[0] == 1;
    // A few amounts may lie close together by chance, and so need every number between them.
    boolean mayHaveGaps = counts || ticks.length >= MIN_INDEX_WITH_GAPS;
    boolean dense =
        span >= (counts ? 1 : 5) && ticks.length >= (mayHaveGaps ? Ticks.MOSTLY_FULL : 1) * span;
    return dense
        && (ticks.length == cells.size()
            ? counts || isOrdered(times.ticks())
            : restartsAlike(times.ticks()));
  }

  /** True for whole numbers that mostly count on by one, and fill at least half of their span. */
  public static boolean countOn(List<String> cells) {
    if (cells.size() < 3 || !cells.stream().allMatch(cell -> cell.matches("\\d{1,9}"))) {
      return false;
    }
    long[] numbers = cells.stream().mapToLong(Long::parseLong).toArray();
    Ticks distinct =
        Ticks.exact(
            Timeline.INDEX.calendar(), LongStream.of(numbers).sorted().distinct().toArray());
    return 2 * Indices.count(1, numbers.length, i -> numbers[i] == numbers[i - 1] + 1)
            >= numbers.length
        && distinct.fill() >= Ticks.HALF_FULL;
  }

  private static boolean isOrdered(long[] ticks) {
    return Indices.all(1, ticks.length, i -> ticks[i] >= ticks[i - 1])
        || Indices.all(1, ticks.length, i -> ticks[i] <= ticks[i - 1]);
  }

  /** Several series, one after another or interleaved: the times seldom go back. */
  private static boolean restartsAlike(long[] ticks) {
    return Indices.count(1, ticks.length, i -> ticks[i] < ticks[i - 1]) <= ticks.length / 5;
  }

  /**
   * Null if the numbers are not times.
   *
   * @param name under a time's name, five digits are spreadsheet days; under "week", 202001 is a
   *     week
   */
  static @Nullable Times tryRead(Cells cells, String name, @Nullable String format, Notes notes) {
    long[] numbers = new long[cells.size()];
    for (int i = 0; i < numbers.length; i++) {
      try {
        numbers[i] =
            cells.value().apply(i) instanceof Long whole ? whole : parseWhole(cells.get(i));
      } catch (NumberFormatException e) {
        Times years = "serial".equals(format) ? null : FractionalYears.read(cells, notes);
        return years != null ? years : fractionalDays(cells, name, format, notes);
      }
    }
    long least = LongStream.of(numbers).min().orElse(0);
    long most = LongStream.of(numbers).max().orElse(0);
    if (!"index".equals(format)) {
      for (Form form : forms(name, format, numbers)) {
        boolean inRange =
            "serial".equals(format)
                ? least > 60 && most < 1_000_000
                : least >= form.least && most <= form.most;
        Times times =
            !inRange
                ? null
                : form.equals(WEEKS)
                    ? weeks(numbers, WeekRule.named(format), notes)
                    : read(numbers, form.toSeconds);
        if (times != null) {
          notes.fact("times", form.name);
          if (form.equals(SERIAL_DAYS)
              && format == null
              && ColumnNames.roleOf(name) != ColumnNames.Role.DATE) {
            notes.add(
                "%d was read as the spreadsheet day %s; --date-format index keeps it a number.",
                numbers[0], Times.dateOf(times.ticks()[0]));
          }
          return times;
        }
      }
      for (long perSecond = 1; perSecond <= 1_000_000_000; perSecond *= 1_000) {

        if ((least / perSecond >= LEAST_EPOCH || "epoch".equals(format))
            && most / perSecond <= MOST_EPOCH
            && least / perSecond >= -MOST_EPOCH) {
          long unit = perSecond;
          notes.fact("times", "epoch times");
          return requireNonNull(
              Times.ofTimestamps(
                  new Cells(
                      numbers.length,
                      row -> Timestamp.ofCount(numbers[row], unit).universal(),
                      cells.place())));
        }
      }
    }
    return least > -1e17 && most < 1e17 ? Times.index(numbers) : null;
  }

  private static long parseWhole(String cell) {
    int point = cell.indexOf('.');
    return Long.parseLong(point > 0 && isWhole(cell) ? cell.substring(0, point) : cell);
  }

  public static boolean namesWeeks(String name) {
    return ColumnNames.plain(name).matches(".*(week|woche|semaine|semana).*|kw|yyyyww");
  }

  private static List<Form> forms(String name, @Nullable String format, long[] numbers) {
    if ("epoch".equals(format) || "serial".equals(format)) {
      return "epoch".equals(format) ? List.of() : List.of(SERIAL_DAYS);
    }
    boolean byWeek = namesWeeks(name) || WeekRule.named(format) != null;
    List<Form> forms = new ArrayList<>(FORMS);
    forms.removeIf(form -> byWeek && form.name.equals("year and month"));
    if (ColumnNames.roleOf(name) == ColumnNames.Role.DATE || areSerialDays(numbers, name)) {
      forms.add(SERIAL_DAYS);
    }
    return forms;
  }

  /**
   * Days from 1970 to 2064 under a name for days, or which go by the week, the month or the working
   * day.
   */
  private static boolean areSerialDays(long[] numbers, String name) {
    if (LongStream.of(numbers).anyMatch(number -> number < EXCEL_DAY_OF_1970 || number > 60_000)) {
      return false;
    }
    long[] days = LongStream.of(numbers).sorted().distinct().map(SERIAL_DAYS.toSeconds).toArray();
    Ticks ticks = new CalendarChoice(Times.local(days)).infer();
    boolean plainDays = ticks.calendar() instanceof Calendar.Days;
    return ColumnNames.namesDays(name)
        || (days.length >= 4
            && !ticks.moved()
            && ticks.fill() >= Ticks.NEARLY_FULL
            && (!plainDays
                || ticks.step() == 7
                || (ticks.step() == 1 && days.length >= 10 && !ColumnNames.namesACount(name))));
  }

  /**
   * A spreadsheet's days with a time of day as their fraction, which is rounded to the minute where
   * it has few digits.
   */
  private static @Nullable Times fractionalDays(
      Cells cells, String name, @Nullable String format, Notes notes) {
    if (!"serial".equals(format) && !(format == null && ColumnNames.namesDays(name))) {
      return null;
    }
    List<String> texts = cells.texts().toList();
    if (!texts.stream().allMatch(text -> text.matches("[2-7]\\d{4}([.,]\\d+)?"))) {
      return null;
    }
    int unit = texts.stream().anyMatch(text -> text.length() > 11) ? 1 : 60;
    notes.fact("times", SERIAL_DAYS.name);
    double[] days =
        texts.stream()
            .mapToDouble(text -> Double.parseDouble(text.replace(',', '.')) - EXCEL_DAY_OF_1970)
            .toArray();
    // A day's last second is written as 0.99999.
    boolean endDays = DoubleStream.of(days).allMatch(day -> day - Math.floor(day) > 0.99998);
    return Times.local(
        DoubleStream.of(days)
            .mapToLong(
                day ->
                    endDays
                        ? (long) Math.ceil(day) * Calendar.SECONDS_A_DAY - 1
                        : unit * Math.round(day * Calendar.SECONDS_A_DAY / unit))
            .toArray());
  }

  private static @Nullable Times weeks(long[] numbers, @Nullable WeekRule given, Notes notes) {
    if (LongStream.of(numbers).anyMatch(n -> n % 100 < 1 || n % 100 > 53)) {
      return null;
    }
    LongFunction<WeekRule.Week> week = n -> new WeekRule.Week((int) (n / 100), (int) (n % 100));
    WeekRule rule =
        WeekRule.fitting(
            LongStream.of(numbers).mapToObj(week).collect(Collectors.toSet()),
            given,
            note -> notes.addOnce("weeks", note));
    return read(numbers, n -> Times.midnight(rule.start(week.apply(n))));
  }

  private static @Nullable Times read(long[] numbers, LongUnaryOperator toSeconds) {
    try {
      return Times.local(LongStream.of(numbers).map(toSeconds).toArray());
    } catch (DateTimeException e) {
      return null;
    }
  }

  private static long compactDay(long n) {
    return day(n / 10_000, n / 100 % 100, n % 100);
  }

  private static long day(long year, long month, long day) {
    return Times.midnight(LocalDate.of((int) year, (int) month, (int) day));
  }

  private static long clock(long hour, long minute, long second) {
    return LocalTime.of((int) hour, (int) minute, (int) second).toSecondOfDay();
  }
}
