package io.swarmcast.io.read.layout;

import io.swarmcast.core.RefusedException;
import io.swarmcast.core.Text;
import io.swarmcast.io.read.body.TableBody;
import io.swarmcast.io.read.cell.CellKind;
import io.swarmcast.io.read.cell.ColumnNames;
import io.swarmcast.io.read.number.NumberColumn;
import io.swarmcast.io.read.time.FractionalYears;
import io.swarmcast.io.read.time.NumericTimes;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Chooses the columns that hold values, and names their series. */
public record ValueRole(TableBody body, List<CellKind> kinds, TimeRole time) {
  public List<Integer> among(List<Integer> rest) {
    for (int column : rest) {
      // Beside ds, y is the target by convention, and other numbers are its covariates.
      if (ColumnNames.plain(body.names().get(column)).equals("y")
          && body.names().stream().anyMatch(name -> ColumnNames.plain(name).equals("ds"))) {
        return List.of(column);
      }
    }
    List<Integer> numeric =
        rest.stream()
            .filter(
                column ->
                    kinds.get(column) == CellKind.NUMBER
                        || (body.role(column) == ColumnNames.Role.VALUE
                            && kinds.get(column) == CellKind.TEXT))
            .toList();
    List<String> names = numeric.stream().map(body.names()::get).toList();
    List<Integer> amounts =
        numeric.stream()
            .filter(
                column ->
                    numeric.size() == 1
                        || !(isBookkeeping(column)
                            || Subtotals.names(body.names().get(column), names)
                            || NumberColumn.holdsCodes(body.column(column))))
            .toList();
    if (!numeric.isEmpty()) {
      return amounts.isEmpty() ? numeric : amounts;
    }
    // Reading the last column will name the cell that is not a number.
    return List.of(
        rest.stream()
            .filter(column -> kinds.get(column) != CellKind.MISSING)
            .reduce((first, second) -> second)
            .orElseThrow(
                () ->
                    new RefusedException(
                        body.grid().place(body.row(0))
                            + ": "
                            + Text.quote(String.join(",", body.grid().row(body.row(0))))
                            + " has no value, and no other row has one. Add a column of numbers.")));
  }

  /** Row numbers, and parts of the date that stand beside it. */
  private boolean isBookkeeping(int column) {
    if (time.columns().isEmpty()) {
      return false;
    }
    List<String> head = body.head(column);
    ColumnNames.Role role = body.role(column);
    boolean counts =
        IntStream.of(0, 1)
            .anyMatch(
                first ->
                    IntStream.range(0, head.size())
                        .allMatch(i -> head.get(i).equals(Integer.toString(first + i))));
    boolean partOfDate =
        role != null
            && role.compareTo(ColumnNames.Role.YEAR) >= 0
            && role.compareTo(ColumnNames.Role.HOUR) <= 0
            && head.stream().allMatch(NumericTimes::isWhole);
    return partOfDate || isDecimalYear(column) || (counts && column < time.columns().get(0));
  }

  private boolean isDecimalYear(int column) {
    return IntStream.range(0, Math.min(body.size(), 200))
        .allMatch(
            index -> {
              double year = FractionalYears.valueOf(body.cell(index, column));
              return Double.isFinite(year)
                  && time.text(body, index).contains(Integer.toString((int) year));
            });
  }

  public List<String> names(List<Integer> columns) {
    List<String> names = columns.stream().map(body.names()::get).toList();
    Map<String, Long> uses =
        names.stream().collect(Collectors.groupingBy(name -> name, Collectors.counting()));
    return columns.stream()
        .map(
            column -> {
              String name = body.names().get(column);
              if (name.isEmpty()) {
                return columns.size() == 1 ? "y" : "column " + (column + 1);
              }
              return uses.getOrDefault(name, 0L) > 1
                  ? name + " (column " + (column + 1) + ")"
                  : name;
            })
        .toList();
  }

  public static RefusedException severalForAHierarchy(TableBody body, List<Integer> columns) {
    return new RefusedException(
        body.grid().name()
            + ": a hierarchy adds up one column, and "
            + body.labels(columns)
            + " all hold numbers. Name one with --value-column.");
  }
}
