package io.swarmcast.io.read.time;

import io.swarmcast.io.read.body.Cells;
import io.swarmcast.io.read.body.Notes;
import java.time.LocalDate;
import java.time.Year;
import java.util.function.DoubleFunction;
import java.util.function.DoubleToIntFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/** Years with a fraction, which marks the start or the middle of a month, a quarter or a day. */
public final class FractionalYears {
  private static final Pattern FORM = Pattern.compile("[12]\\d{3}([.,]\\d+)?");

  private FractionalYears() {}

  /** NaN for a cell of another form. */
  public static double valueOf(String cell) {
    return FORM.matcher(cell).matches() ? Double.parseDouble(cell.replace(',', '.')) : Double.NaN;
  }

  /** Null if they are something else. */
  static @Nullable Times read(Cells cells, Notes notes) {
    double[] years =
        cells.texts().mapToDouble(FractionalYears::valueOf).takeWhile(Double::isFinite).toArray();
    if (years.length < cells.size()) {
      return null;
    }
    // 2020.01 to 2020.12 name their months.
    if (DoubleStream.of(years)
        .map(year -> year % 1 * 100)
        .allMatch(
            month -> Math.abs(month - Math.rint(month)) < 1e-6 && month > 0.5 && month < 12.5)) {
      notes.fact("times", "year and month");
      return dates(years, year -> LocalDate.of((int) year, (int) Math.round(year % 1 * 100), 1));
    }
    // The tolerances, in parts, allow for years that were rounded to two or three decimals.
    Times times = byParts(years, 12, 0, 0.05);
    times = times != null ? times : byParts(years, 4, 0.5, 0.03);
    times = times != null ? times : byParts(years, 12, 0.5, 0.1);
    times = times != null ? times : byDays(years);
    if (times != null) {
      notes.fact("times", "fractional years");
    }
    return times;
  }

  private static @Nullable Times byParts(
      double[] years, int parts, double within, double tolerance) {
    DoubleUnaryOperator partOf = year -> year % 1 * parts - within;
    boolean fits =
        DoubleStream.of(years)
            .map(partOf)
            .allMatch(part -> Math.abs(part - Math.rint(part)) < tolerance && part < parts - 0.5);
    DoubleToIntFunction month =
        year -> 1 + 12 / parts * (int) Math.round(partOf.applyAsDouble(year));
    return fits ? dates(years, year -> LocalDate.of((int) year, month.applyAsInt(year), 1)) : null;
  }

  private static @Nullable Times byDays(double[] years) {
    DoubleUnaryOperator day = year -> year % 1 * Year.of((int) year).length();
    for (double within : new double[] {0, 0.5}) {
      if (years.length >= 10
          && DoubleStream.of(years)
              .map(day)
              .allMatch(days -> Math.abs(days - within - Math.rint(days - within)) < 0.2)) {
        return dates(
            years,
            year ->
                LocalDate.of((int) year, 1, 1)
                    .plusDays(Math.round(day.applyAsDouble(year) - within)));
      }
    }
    return null;
  }

  private static Times dates(double[] years, DoubleFunction<LocalDate> date) {
    return Times.local(
        DoubleStream.of(years).mapToLong(year -> Times.midnight(date.apply(year))).toArray());
  }
}
