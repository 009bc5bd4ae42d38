package io.swarmcast.io.read.layout;

import io.swarmcast.core.RefusedException;
import io.swarmcast.core.Text;
import io.swarmcast.io.read.body.Cells;
import io.swarmcast.io.read.body.Grid;
import io.swarmcast.io.read.body.Notes;
import io.swarmcast.io.read.body.Table;
import io.swarmcast.io.read.body.TableBody;
import io.swarmcast.io.read.cell.ColumnNames;
import io.swarmcast.io.read.cell.DateOrder;
import io.swarmcast.io.read.options.ReadOptions;
import io.swarmcast.io.read.time.TimeColumn;
import io.swarmcast.io.read.time.Times;
import io.swarmcast.stats.Indices;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;

/**
 * What the tables of the future and of events have in common: a header that is found by a name, and
 * ids as the data has them.
 */
final class SideTable {
  private static final int ROWS_SEARCHED = 50;

  private SideTable() {}

  /**
   * The rows below the first that has a heading which is {@code wanted}, or else below the first
   * row.
   */
  static TableBody body(Table table, Predicate<String> wanted) {
    Grid grid = table.grid();
    int searched = Math.min(grid.rows(), ROWS_SEARCHED);
    int header =
        !table.names().isEmpty()
            ? -1
            : Math.max(
                0, Indices.first(0, searched, row -> grid.row(row).stream().anyMatch(wanted)));
    if (header + 1 >= grid.rows()) {
      throw RefusedException.of(
          "%s: there are no rows below a header. Give a row of column names, and then the rows.",
          grid.name());
    }
    List<String> names =
        header < 0
            ? table.names()
            : Indices.map(0, grid.width(), column -> grid.cell(header, column));
    return TableBody.from(grid, header + 1, names);
  }

  /** Those of the data's id columns that it has too, or else one that is called an id. */
  static List<Integer> idColumns(TableBody body, List<String> idNames) {
    List<Integer> same =
        idNames.stream().flatMap(name -> named(body, ColumnNames.plain(name)).stream()).toList();
    if (!same.isEmpty() && same.size() < idNames.size()) {
      throw RefusedException.of(
          "%s: it has only some of the data's id columns. Give it all of %s, or none for rows that hold for every series.",
          body.grid().name(), Text.some(idNames, 6));
    }
    return same.isEmpty() ? named(body, "uniqueid|id|series").stream().toList() : same;
  }

  /** The first column with one of some plain names, which have bars between them. */
  static Optional<Integer> named(TableBody body, String names) {
    return body.columns(column -> body.plainName(column).matches(names)).stream().findFirst();
  }

  /** A few dates may fit either order, so the data's own order settles that. */
  static Times times(Cells cells, String name, ReadOptions options, Notes dataNotes) {
    String order = dataNotes.fact("times").replace(" dates", "");
    for (String format :
        Arrays.asList(options.dateFormat(), DateOrder.named(order) == null ? null : order)) {
      try {
        if (format != null) {
          return TimeColumn.read(cells, name, format, options.zone(), new Notes());
        }
      } catch (RefusedException writtenOtherwise) {
        // It is read on its own below, which also names what is wrong.
      }
    }
    return TimeColumn.read(cells, name, null, options.zone(), new Notes());
  }
}
