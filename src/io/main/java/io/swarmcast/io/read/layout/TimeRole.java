package io.swarmcast.io.read.layout;

import static java.util.Objects.requireNonNull;

import io.swarmcast.io.read.body.Cells;
import io.swarmcast.io.read.body.TableBody;
import io.swarmcast.io.read.cell.CellKind;
import io.swarmcast.io.read.cell.ColumnNames;
import io.swarmcast.io.read.cell.NumberText;
import io.swarmcast.io.read.cell.TimeText;
import io.swarmcast.io.read.options.ReadOptions;
import io.swarmcast.io.read.time.NumericTimes;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;

/** The columns that give a row's time: none, one, or several that are read as one text. */
public record TimeRole(List<Integer> columns, Function<List<String>, String> join) {
  static final TimeRole NONE = new TimeRole(List.of(), parts -> "");

  static TimeRole of(
      TableBody body, List<CellKind> kinds, List<Integer> taken, ReadOptions options) {
    List<Integer> given = body.find(options.timeColumns(), "--time-column");
    if (given.size() == 1) {
      return single(given.get(0));
    }
    List<Integer> free =
        given.isEmpty()
            ? IntStream.range(0, body.width())
                .filter(column -> !taken.contains(column) && kinds.get(column) != CellKind.MISSING)
                .boxed()
                .toList()
            : given;
    if (free.size() < 2 && taken.isEmpty() && !kinds.contains(CellKind.DATE)) {
      return NONE;
    }
    List<Integer> dates =
        free.stream()
            .filter(
                column ->
                    kinds.get(column) == CellKind.DATE && body.role(column) != ColumnNames.Role.ID)
            .toList();
    if (!dates.isEmpty()) {
      int date =
          dates.stream()
              .max(
                  Comparator.comparingLong(
                      column ->
                          ColumnNames.plain(body.names().get(column)).equals("ds")
                              ? Long.MAX_VALUE
                              : body.head(column).stream().distinct().count()))
              .orElseThrow();
      return withTimeOfDay(body, date, free);
    }
    TimeRole parts = TimeParts.find(body, free);
    if (parts != null) {
      return parts;
    }
    if (!given.isEmpty()) {
      return new TimeRole(given, cells -> String.join(" ", cells));
    }
    return free.stream()
        .filter(column -> isNamedTime(body, column, kinds.get(column)))
        .min(Comparator.comparing(column -> requireNonNull(body.role(column))))
        .or(
            () ->
                free.stream()
                    .filter(
                        column ->
                            ColumnNames.namesDays(body.names().get(column))
                                && body.head(column).stream()
                                    .allMatch(cell -> cell.matches("[3-5]\\d{4}([.,]\\d+)?")))
                    .findFirst())
        .or(
            () ->
                free.stream()
                    .filter(
                        column ->
                            options.dateFormat() != null
                                && body.role(column) != ColumnNames.Role.ID)
                    .findFirst())
        .or(() -> unnamedNumbers(body, kinds, free, taken))
        .map(column -> withTimeOfDay(body, column, free))
        .orElse(NONE);
  }

  private static TimeRole single(int column) {
    return new TimeRole(List.of(column), parts -> parts.get(0));
  }

  /**
   * "t", "index" and "data" may also name values, so under them the numbers must look like times.
   */
  private static boolean isNamedTime(TableBody body, int column, CellKind kind) {
    String name = body.names().get(column);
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
        free.stream()
            .filter(
                column ->
                    kinds.get(column) == CellKind.NUMBER
                        && body.role(column) != ColumnNames.Role.ID)
            .toList();
    // The last column of numbers is the values, unless the user has named those.
    return numeric.stream()
        .limit(
            Math.max(
                0,
                Math.min(
                    2,
                    numeric.size()
                        - (taken.stream().anyMatch(column -> kinds.get(column) == CellKind.NUMBER)
                            ? 0
                            : 1))))
        .filter(
            column ->
                body.role(column) != ColumnNames.Role.VALUE
                    && NumericTimes.looksLikeTimes(numbers(body, column)))
        .filter(
            column ->
                column.equals(numeric.get(0))
                    || body.head(numeric.get(0)).stream().distinct().count() * 2
                        <= body.head(column).size())
        .max(Comparator.comparingLong(column -> body.head(column).stream().distinct().count()));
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
        parts.get(0).isEmpty() && !parts.get(1).isEmpty() && above >= Math.max(0, index - 1_500);
        above--) {
      parts.set(0, body.cell(above, columns.get(0)));
    }
    return join.apply(parts);
  }

  public Cells cells(TableBody body) {
    Cells first = body.column(columns.get(0));
    return columns.size() == 1
        ? first
        : new Cells(body.size(), index -> text(body, index), first.place());
  }
}
