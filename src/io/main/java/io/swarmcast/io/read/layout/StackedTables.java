package io.swarmcast.io.read.layout;

import io.swarmcast.core.RefusedException;
import io.swarmcast.core.Text;
import io.swarmcast.io.read.body.Grid;
import io.swarmcast.io.read.body.Notes;
import io.swarmcast.io.read.body.Table;
import io.swarmcast.io.read.cell.CellKind;
import io.swarmcast.io.read.cell.ColumnNames;
import io.swarmcast.io.read.cell.Grain;
import io.swarmcast.io.read.time.NumericTimes;
import io.swarmcast.stats.Indices;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Picks one of several tables that stand below each other, each under a header of its own. */
public record StackedTables(Grid grid) {
  /** A file with no header this near its top is one table. */
  private static final int ROWS_SEARCHED = 200;

  private static final int MIN_ROWS = 2;

  /** Rows of the grid, from a table's titles up to the next one's. */
  private record Part(int from, int header, int to) {}

  /** {@code wanted} counts from 1; 0 takes the first that has times. */
  public static Table pick(Table table, int wanted, Notes notes) {
    StackedTables stack = new StackedTables(table.grid());
    List<Part> parts =
        table.names().isEmpty() && table.grid().isWhole() ? stack.parts() : List.of();
    if (wanted > Math.max(1, parts.size())) {
      throw RefusedException.of(
          "%s: there is no table %d, since the file has %s. Give --table a smaller number.",
          table.grid().name(), wanted, Text.count(Math.max(1, parts.size()), "table"));
    }
    if (parts.size() < 2) {
      return table;
    }
    Part chosen =
        wanted > 0
            ? parts.get(wanted - 1)
            : parts.stream().filter(stack::hasTimes).findFirst().orElse(parts.get(0));
    notes.add(
        "The file holds %d tables, at %s. Number %d was read; --table picks another.",
        parts.size(),
        Text.some(parts.stream().map(part -> table.grid().rowName(part.header)).toList(), 6),
        parts.indexOf(chosen) + 1);
    IntStream.concat(
            IntStream.range(0, chosen.from), IntStream.range(chosen.to, table.grid().rows()))
        .forEach(row -> notes.skip(table.grid(), row, "in another table"));
    return new Table(
        table.grid().slice(chosen.from, chosen.to), table.format(), table.style(), List.of());
  }

  private List<Part> parts() {
    List<Part> parts = new ArrayList<>();
    int from = 0;
    int header = -1;
    for (int row = 0; row + 1 < grid.rows(); row++) {
      boolean standsApart =
          row == 0
              || header < 0
              || grid.line(row) > grid.line(row - 1) + 1
              || grid.width(row - 1) == 1;
      if (header < 0 && row > ROWS_SEARCHED) {
        break;
      }
      if (!standsApart || !isHeader(row) || (header >= 0 && goesOn(header, row))) {
        continue;
      }
      int end = row;
      while (end > from && (grid.width(end - 1) == 1 || grid.isComment(end - 1))) {
        end--;
      }
      if (header >= 0
          && IntStream.range(header + 1, end).filter(this::hasNumber).limit(MIN_ROWS).count()
              == MIN_ROWS) {
        parts.add(new Part(from, header, end));
        from = end;
      }
      header = row;
    }
    if (header >= 0) {
      parts.add(new Part(from, header, grid.rows()));
    }
    return parts;
  }

  private boolean hasNumber(int row) {
    return grid.row(row).stream().anyMatch(cell -> CellKind.of(cell) == CellKind.NUMBER);
  }

  /** Words alone, or a word and then a run of times, above a row with a number. */
  private boolean isHeader(int row) {
    List<String> cells = grid.row(row);
    if (cells.size() < 2 || grid.isComment(row) || !hasNumber(row + 1) || grid.width(row + 1) < 2) {
      return false;
    }
    List<String> rest = cells.subList(1, cells.size());
    return (cells.get(0).isEmpty() || CellKind.of(cells.get(0)) == CellKind.TEXT)
        && (rest.stream().allMatch(cell -> cell.isEmpty() || CellKind.of(cell) == CellKind.TEXT)
            || (rest.size() >= 3
                && rest.stream().allMatch(cell -> Grain.of(cell) != Grain.OTHER)
                && new HashSet<>(rest).size() == rest.size()
                && (Grain.of(rest.get(0)) != Grain.YEAR || NumericTimes.looksLikeTimes(rest))));
  }

  /** The same header again is a page break, unless the rows below it start over. */
  private boolean goesOn(int header, int row) {
    return grid.row(row).equals(grid.row(header))
        && (!labels(row + 1).equals(labels(header + 1))
            || grid.row(header).stream()
                .anyMatch(name -> ColumnNames.roleOf(name) == ColumnNames.Role.ID));
  }

  private List<String> labels(int row) {
    return Stream.concat(
            Stream.of(grid.cell(row, 0)),
            grid.row(row).stream().filter(cell -> !CellKind.of(cell).isValue()))
        .toList();
  }

  private boolean hasTimes(Part part) {
    List<String> firsts =
        Indices.map(part.header + 1, Math.min(part.to, part.header + 50), row -> grid.cell(row, 0));
    return NumericTimes.looksLikeTimes(firsts)
        || grid.row(part.header).stream()
            .anyMatch(name -> ColumnNames.namesTime(name) || Grain.of(name) != Grain.OTHER)
        || grid.row(part.header + 1).stream().anyMatch(cell -> CellKind.of(cell) == CellKind.DATE);
  }
}
