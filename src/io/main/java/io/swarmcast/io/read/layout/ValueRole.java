package io.swarmcast.io.read.layout;

import io.swarmcast.core.RefusedException;
import io.swarmcast.io.read.body.TableBody;
import io.swarmcast.io.read.cell.CellKind;
import io.swarmcast.io.read.cell.ColumnNames;
import io.swarmcast.io.read.cell.ColumnNames.Role;
import io.swarmcast.io.read.number.NumberColumn;
import io.swarmcast.io.read.time.FractionalYears;
import io.swarmcast.io.read.time.NumericTimes;
import io.swarmcast.stats.Indices;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** Chooses the columns that hold values, and names their series. */
public record ValueRole(TableBody body, List<CellKind> kinds, TimeRole time) {
  public List<Integer> among(List<Integer> rest) {
    for (int column : rest) {
      // Beside ds, y is the target by convention, and other numbers are its covariates.
      if (body.plainName(column).equals("y")
          && body.names().stream().anyMatch(name -> ColumnNames.plain(name).equals("ds"))) {
        return List.of(column);
      }
    }
    List<Integer> numeric =
        Indices.where(
            rest,
            column ->
                kinds.get(column) == CellKind.NUMBER
                    || (body.role(column) == Role.VALUE && kinds.get(column) == CellKind.TEXT));
    List<String> names = numeric.stream().map(body::name).toList();
    List<Integer> amounts =
        Indices.where(
            numeric,
            column ->
                numeric.size() == 1
                    || !(isBookkeeping(column)
                        || Subtotals.names(body.name(column), names)
                        || NumberColumn.holdsCodes(body.column(column))));
    if (!numeric.isEmpty()) {
      return amounts.isEmpty() ? numeric : amounts;
    }
    // Reading the last column will name the cell that is not a number.
    List<Integer> filled = Indices.where(rest, column -> kinds.get(column) != CellKind.MISSING);
    if (filled.isEmpty()) {
      throw RefusedException.of(
          "%s: %s has no value, and no other row has one. Add a column of numbers.",
          body.grid().place(body.row(0)), body.grid().quoted(body.row(0)));
    }
    return List.of(filled.get(filled.size() - 1));
  }

  /** Partition keys, row numbers, and parts of the date that stand beside it. */
  private boolean isBookkeeping(int column) {
    if (body.grid().origins().isPartitionKey(column)) {
      return true;
    }
    if (time.columns().isEmpty()) {
      return false;
    }
    List<String> head = body.head(column);
    Role role = body.role(column);
    boolean counts =
        head.get(0).matches("[01]")
            && Indices.all(
                1,
                head.size(),
                i -> head.get(i).equals(Integer.toString(i + Integer.parseInt(head.get(0)))));
    boolean partOfDate =
        role != null
            && role.compareTo(Role.YEAR) >= 0
            && role.compareTo(Role.HOUR) <= 0
            && head.stream().allMatch(NumericTimes::isWhole);
    return partOfDate || isDecimalYear(column) || (counts && column < time.columns().get(0));
  }

  private boolean isDecimalYear(int column) {
    return Indices.all(
        0,
        Math.min(body.size(), 200),
        index -> {
          double year = FractionalYears.valueOf(body.cell(index, column));
          return Double.isFinite(year)
              && time.text(body, index).contains(Integer.toString((int) year));
        });
  }

  public List<String> names(List<Integer> columns) {
    Map<String, Long> uses =
        columns.stream().collect(Collectors.groupingBy(body::name, Collectors.counting()));
    List<String> distinct = new ArrayList<>();
    for (int column : columns) {
      String name = body.name(column);
      String place = "column " + (column + 1);
      String unnamed = columns.size() == 1 ? "y" : place;
      distinct.add(
          name.isEmpty()
              ? unnamed
              : uses.getOrDefault(name, 0L) > 1 ? name + " (" + place + ")" : name);
    }
    return distinct;
  }
}
