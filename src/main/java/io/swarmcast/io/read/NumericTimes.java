package io.swarmcast.io.read;

import io.swarmcast.series.Calendar;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalTime;
import java.util.List;
import java.util.function.LongUnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Times that are written as bare numbers. The whole column decides what they are. */
final class NumericTimes {
  private static final Pattern WHOLE = Pattern.compile("-?\\d{1,19}(\\.0*)?");
  private static final Pattern YEAR_AND_PART = Pattern.compile("[12]\\d{3}([.,]\\d+)?");
  private static final long EXCEL_DAY_OF_1970 = 25_569;

  /** A way to read numbers in a range as dates. It throws on a number that does not fit. */
  private record Form(String name, long least, long most, LongUnaryOperator toSeconds) {}

  private static final Form YEARS = new Form("years", 1_600, 2_200, n -> day(n, 1, 1));
  private static final Form SERIAL_DAYS =
      new Form(
          "spreadsheet day numbers",
          20_000,
          80_000,
          n -> (n - EXCEL_DAY_OF_1970) * Calendar.SECONDS_A_DAY);
  private static final List<Form> FORMS =
      List.of(
          YEARS,
          new Form("year and quarter", 1900_1, 2100_4, n -> day(n / 10, 3 * (n % 10) - 2, 1)),
          new Form("year and month", 1600_01, 2200_12, n -> day(n / 100, n % 100, 1)),
          new Form(
              "year and ISO week",
              1900_01,
              2100_53,
              n ->
                  TimeText.isoWeek((int) (n / 100), (int) (n % 100)).toEpochDay()
                      * Calendar.SECONDS_A_DAY),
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

  static boolean isWhole(String cell) {
    return WHOLE.matcher(cell).matches();
  }

  /** True for numbers that advance as times do, for a column whose name does not say so. */
  static boolean looksLikeTimes(List<String> cells) {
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
    boolean dense = span >= (counts ? 1 : 5) && ticks.length >= (counts ? 0.8 : 1) * span;
    return dense
        && (ticks.length == cells.size()
            ? counts || isOrdered(times.ticks())
            : restartsAlike(times.ticks()));
  }

  private static boolean isOrdered(long[] ticks) {
    return IntStream.range(1, ticks.length).allMatch(i -> ticks[i] >= ticks[i - 1])
        || IntStream.range(1, ticks.length).allMatch(i -> ticks[i] <= ticks[i - 1]);
  }

  /** Several series, one after another or interleaved: the times seldom go back. */
  private static boolean restartsAlike(long[] ticks) {
    return IntStream.range(1, ticks.length).filter(i -> ticks[i] < ticks[i - 1]).count()
        <= ticks.length / 5;
  }

  /**
   * Null if the numbers are not times.
   *
   * @param name under "date", five digits are spreadsheet days; under "week", 202001 is a week
   */
  static @Nullable Times tryRead(Cells cells, String name, @Nullable String format, Notes notes) {
    long[] numbers = new long[cells.size()];
    for (int i = 0; i < numbers.length; i++) {
      String cell = cells.get(i);
      try {
        numbers[i] =
            Long.parseLong(
                cell.indexOf('.') > 0 && isWhole(cell)
                    ? cell.substring(0, cell.indexOf('.'))
                    : cell);
      } catch (NumberFormatException e) {
        return fractionalYears(cells, notes);
      }
    }
    long least = LongStream.of(numbers).min().orElse(0);
    long most = LongStream.of(numbers).max().orElse(0);
    if (!"index".equals(format)) {
      for (Form form : forms(name, format)) {
        Times times = least >= form.least && most <= form.most ? read(numbers, form) : null;
        if (times != null) {
          notes.fact("times", form.name);
          return times;
        }
      }
      for (long perSecond = 1; perSecond <= 1_000_000_000; perSecond *= 1_000) {
        // From 1973 to 2100; smaller numbers are more often an index, unless the user says so.
        if ((least / perSecond >= 100_000_000 || "epoch".equals(format))
            && most / perSecond <= 4_102_444_800L
            && least / perSecond >= -4_102_444_800L) {
          long unit = perSecond;
          notes.fact("times", "epoch times, shown in UTC");
          return Times.local(
              LongStream.of(numbers).map(n -> Math.floorDiv(n + unit / 2, unit)).toArray());
        }
      }
    }
    return least > -1e17 && most < 1e17 ? Times.index(numbers) : null;
  }

  private static List<Form> forms(String name, @Nullable String format) {
    if ("epoch".equals(format)) {
      return List.of();
    }
    if (ColumnNames.plain(name).matches(".*(week|woche|semaine|semana).*|kw|yyyyww")) {
      return FORMS.stream().filter(form -> !form.name.equals("year and month")).toList();
    }
    return ColumnNames.roleOf(name) == ColumnNames.Role.DATE
        ? Stream.concat(FORMS.stream(), Stream.of(SERIAL_DAYS)).toList()
        : FORMS;
  }

  private static @Nullable Times read(long[] numbers, Form form) {
    try {
      return Times.local(LongStream.of(numbers).map(form.toSeconds).toArray());
    } catch (DateTimeException e) {
      return null;
    }
  }

  /** 2020.01 to 2020.12 as months, or 2020.25 as R writes a quarter. */
  private static @Nullable Times fractionalYears(Cells cells, Notes notes) {
    long[] byMonth = new long[cells.size()];
    long[] byShare = new long[cells.size()];
    boolean months = true;
    boolean shares = true;
    for (int i = 0; i < cells.size() && (months || shares); i++) {
      if (!YEAR_AND_PART.matcher(cells.get(i)).matches()) {
        return null;
      }
      double value = Double.parseDouble(cells.get(i).replace(',', '.'));
      double hundredths = value % 1 * 100;
      double twelfths = value % 1 * 12;
      months &=
          Math.abs(hundredths - Math.rint(hundredths)) < 1e-6
              && hundredths > 0.5
              && hundredths < 12.5;
      shares &= Math.abs(twelfths - Math.rint(twelfths)) < 0.05 && twelfths < 11.5;
      byMonth[i] = months ? day((long) value, Math.round(hundredths), 1) : 0;
      byShare[i] = shares ? day((long) value, Math.round(twelfths) + 1, 1) : 0;
    }
    if (months || shares) {
      notes.fact("times", months ? "year and month" : "fractional years");
    }
    return months ? Times.local(byMonth) : shares ? Times.local(byShare) : null;
  }

  private static long compactDay(long n) {
    return day(n / 10_000, n / 100 % 100, n % 100);
  }

  private static long day(long year, long month, long day) {
    return LocalDate.of((int) year, (int) month, (int) day).toEpochDay() * Calendar.SECONDS_A_DAY;
  }

  private static long clock(long hour, long minute, long second) {
    return LocalTime.of((int) hour, (int) minute, (int) second).toSecondOfDay();
  }
}
