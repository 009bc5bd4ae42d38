package io.swarmcast.io.read.layout;

import static java.util.Objects.requireNonNull;

import io.swarmcast.io.read.body.Cells;
import io.swarmcast.io.read.body.Notes;
import io.swarmcast.io.read.body.TableBody;
import io.swarmcast.io.read.cell.CellKind;
import io.swarmcast.io.read.cell.ColumnNames;
import io.swarmcast.io.read.cell.NumberText;
import io.swarmcast.io.read.cell.TimeText;
import io.swarmcast.io.read.options.ReadOptions;
import io.swarmcast.io.read.time.NumericTimes;
import io.swarmcast.io.read.time.PeriodsOfDay;
import io.swarmcast.io.read.time.RowTimes;
import io.swarmcast.stats.Indices;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToLongFunction;

/**
 * The columns that give a row's time: none, one, or several that are read as one text.
 *
 * @param countsPeriods true if the second column numbers the periods of the first one's day
 */
public record TimeRole(
    List<Integer> columns, Function<List<String>, String> join, boolean countsPeriods) {
  TimeRole(List<Integer> columns, Function<List<String>, String> join) {
    this(columns, join, false);
  }

  /** How far a date is filled down: a day of minutes, and some to spare. */
  private static final int MAX_FILLED_DOWN = 1_500;

  static final TimeRole NONE = new TimeRole(List.of(), parts -> "");

  static TimeRole of(
      TableBody body, List<CellKind> kinds, List<Integer> taken, ReadOptions options) {
    List<Integer> given = body.find(options.timeColumns(), "--time-column");
    if (given.size() == 1) {
      return single(given.get(0));
    }
    List<Integer> free =
        given.isEmpty()
            ? body.columns(
                column -> !taken.contains(column) && kinds.get(column) != CellKind.MISSING)
            : given;
    if (free.size() < 2 && taken.isEmpty() && !kinds.contains(CellKind.DATE)) {
      return NONE;
    }
    List<Integer> dates =
        Indices.where(free, column -> kinds.get(column) == CellKind.DATE && !body.isId(column));
    if (!dates.isEmpty()) {
      ToLongFunction<Integer> merit =
          column -> body.plainName(column).equals("ds") ? Long.MAX_VALUE : body.variety(column);
      return withTimeOfDay(body, Collections.max(dates, Comparator.comparingLong(merit)), free);
    }
    TimeRole parts = TimeParts.find(body, free);
    if (parts != null) {
      return parts;
    }
    if (!given.isEmpty()) {
      return new TimeRole(given, cells -> String.join(" ", cells));
    }
    boolean hasFormat = options.dateFormat() != null;
    return free.stream()
        .filter(column -> isNamedTime(body, column, kinds.get(column)))
        .min(Comparator.comparing(column -> requireNonNull(body.role(column))))
        .or(() -> free.stream().filter(column -> holdsSerialDays(body, column)).findFirst())
        .or(() -> free.stream().filter(column -> hasFormat && !body.isId(column)).findFirst())
        .or(() -> unnamedNumbers(body, kinds, free, taken))
        .or(() -> free.stream().filter(column -> countsNamedPeriods(body, column)).findFirst())
        .map(column -> withTimeOfDay(body, column, free))
        .orElse(NONE);
  }

  /** A spreadsheet's day numbers from 1982 to 2064, under a name for days. */
  private static boolean holdsSerialDays(TableBody body, int column) {
    return ColumnNames.namesDays(body.name(column))
        && body.head(column).stream().allMatch(cell -> cell.matches("[3-5]\\d{4}([.,]\\d+)?"));
  }

  /** As under "Nth week" or "Period no.". */
  private static boolean countsNamedPeriods(TableBody body, int column) {
    return ColumnNames.mentionsAPeriod(body.name(column))
        && NumericTimes.countOn(body.head(column));
  }

  private static TimeRole single(int column) {
    return new TimeRole(List.of(column), parts -> parts.get(0));
  }

  /**
   * "t", "index" and "data" may also name values, so under them the numbers must look like times.
   */
  private static boolean isNamedTime(TableBody body, int column, CellKind kind) {
    String name = body.name(column);
    if (!ColumnNames.namesTime(name)) {
      return false;
    }
    boolean doubtful =
        List.of("t", "index", "data", "min", "an", "ar", "mo", "tag")
            .contains(ColumnNames.plain(name));
    return !doubtful
        || (kind == CellKind.NUMBER && NumericTimes.looksLikeTimes(numbers(body, column)));
  }

  private static Optional<Integer> unnamedNumbers(
      TableBody body, List<CellKind> kinds, List<Integer> free, List<Integer> taken) {
    List<Integer> numeric =
        Indices.where(free, column -> kinds.get(column) == CellKind.NUMBER && !body.isId(column));
    // The last column of numbers is the values, unless the user has named those.
    boolean named = taken.stream().anyMatch(column -> kinds.get(column) == CellKind.NUMBER);
    return numeric.stream()
        .limit(Math.max(0, Math.min(2, numeric.size() - (named ? 0 : 1))))
        .filter(column -> body.role(column) != ColumnNames.Role.VALUE)
        .filter(column -> NumericTimes.looksLikeTimes(numbers(body, column)))
        .filter(
            column ->
                column.equals(numeric.get(0))
                    || 2 * body.variety(numeric.get(0)) <= body.head(column).size())
        .max(Comparator.comparingLong(body::variety));
  }

  private static List<String> numbers(TableBody body, int column) {
    return body.head(column).stream().filter(NumberText::isNumber).toList();
  }

  private static TimeRole withTimeOfDay(TableBody body, int date, List<Integer> free) {
    if (body.cell(0, date).indexOf(':') < 0) {
      for (int column : free) {
        if (column != date && TimeText.isTimeOfDay(TimeText.startOfHours(body.cell(0, column)))) {
          return new TimeRole(
              List.of(date, column),
              parts -> parts.get(0) + " " + TimeText.startOfHours(parts.get(1)));
        }
        if (column != date
            && body.role(column) == ColumnNames.Role.HOUR
            && NumericTimes.isWhole(body.cell(0, column))
            && CellKind.of(body.value(0, date)) == CellKind.DATE) {
          return new TimeRole(
              List.of(date, column), parts -> parts.get(0) + " " + parts.get(1) + ":00");
        }
        if (column != date
            && PeriodsOfDay.areIn(body.column(column), body.name(column), body.column(date))) {
          return new TimeRole(List.of(date, column), parts -> parts.get(0), true);
        }
      }
    }
    return single(date);
  }

  String text(TableBody body, int index) {
    if (columns.size() == 1) {
      return body.cell(index, columns.get(0));
    }
    List<String> parts = new ArrayList<>();
    columns.forEach(column -> parts.add(body.cell(index, column)));
    // Reports write the year, or the date, only on its first row.
    for (int above = index - 1;
        parts.get(0).isEmpty()
            && !parts.get(1).isEmpty()
            && above >= Math.max(0, index - MAX_FILLED_DOWN);
        above--) {
      parts.set(0, body.cell(above, columns.get(0)));
    }
    return join.apply(parts);
  }

  /** The rows' times, from those that its {@link #cells} hold. */
  RowTimes completed(RowTimes ofCells, TableBody body, ReadOptions options, Notes notes) {
    return countsPeriods && ofCells.distinct().dated()
        ? RowTimes.of(
            PeriodsOfDay.starts(
                ofCells.first(body.size()), body.column(columns.get(1)), options.zone(), notes))
        : ofCells;
  }

  public Cells cells(TableBody body) {
    Cells first = body.column(columns.get(0));
    return columns.size() == 1
        ? first
        : new Cells(body.size(), index -> text(body, index), first.place());
  }
}
