package io.swarmcast.io.read.layout;

import io.swarmcast.io.read.body.Grid;
import io.swarmcast.io.read.body.Notes;
import io.swarmcast.io.read.body.Table;
import io.swarmcast.io.read.cell.CellKind;
import io.swarmcast.io.read.cell.Grain;
import io.swarmcast.io.read.cell.MonthNames;
import io.swarmcast.io.read.cell.NumberText;
import io.swarmcast.stats.Indices;
import java.util.Collections;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Flattens a pivot table in its compact form, whose first column holds several levels: years above
 * their months, or regions above their dates. The outer rows are subtotals.
 */
public final class PivotOutline {
  private static final int ROWS_SEARCHED = 30;

  private enum Level {
    YEAR,
    QUARTER,
    MONTH,
    DATE,
    LABEL;

    static Level of(String cell) {
      return Grain.of(cell) == Grain.YEAR
          ? YEAR
          : cell.matches("(?i)(Q|Qtr|Qrtl|Quarter|Trim\\.?) ?[1-4]")
              ? QUARTER
              : MonthNames.month(cell) > 0
                  ? MONTH
                  : CellKind.of(cell) == CellKind.DATE ? DATE : LABEL;
    }
  }

  private PivotOutline() {}

  /** Any other table is left as it is. */
  public static Table flatten(Table table, Notes notes) {
    Grid grid = table.grid();
    int header = table.names().isEmpty() && grid.isWhole() ? header(grid) : -1;
    if (header < 0
        || IntStream.range(header + 1, Math.min(grid.rows(), header + 6))
                .mapToObj(row -> Level.of(grid.cell(row, 0)))
                .distinct()
                .count()
            < 2) {
      return table;
    }
    List<Integer> rows =
        Indices.where(
            header + 1, grid.rows(), row -> !DataRows.TOTAL.matcher(grid.cell(row, 0)).find());
    List<Level> ofRows = rows.stream().map(row -> Level.of(grid.cell(row, 0))).toList();
    int end =
        IntStream.range(0, rows.size()).filter(i -> grid.width(rows.get(i)) > 1).max().orElse(-1)
            + 1;
    List<Level> levels = ofRows.subList(0, end).stream().distinct().toList();
    if (!nests(levels, ofRows.subList(0, end))
        || !rows.stream().limit(end).allMatch(row -> isLabelAndValues(grid.row(row)))) {
      return table;
    }
    boolean labelled = levels.contains(Level.LABEL);
    // A stray word among the times is a typing error, and no level.
    List<String> innermost =
        IntStream.range(0, end)
            .filter(i -> ofRows.get(i) == levels.get(levels.size() - 1))
            .mapToObj(i -> grid.cell(rows.get(i), 0))
            .toList();
    if (labelled
        && new HashSet<>(innermost).size() == innermost.size()
        && !levels.contains(Level.MONTH)) {
      return table;
    }
    Grid flat = grid.sibling();
    Map<Level, String> above = new EnumMap<>(Level.class);
    Set<Integer> leaves = new HashSet<>();
    for (int i = 0; i < end; i++) {
      List<String> cells = grid.row(rows.get(i));
      above.put(ofRows.get(i), cells.get(0));
      if (ofRows.get(i) == levels.get(levels.size() - 1)) {
        leaves.add(rows.get(i));
        List<String> keys = List.of(above.getOrDefault(Level.LABEL, ""), time(above));
        flat.add(grid.line(rows.get(i)), withKeys(keys.subList(labelled ? 0 : 1, 2), cells));
      }
    }
    IntStream.range(0, grid.rows())
        .filter(row -> row != header && !leaves.contains(row))
        .forEach(row -> notes.skip(grid, row, row < header ? "a title above the data" : "a total"));
    notes.add("This is a pivot table: its innermost rows were read, and its subtotals left out.");
    List<String> keys = labelled ? List.of("series", "period") : List.of("period");
    return new Table(flat, table.format(), table.style(), withKeys(keys, grid.row(header)));
  }

  private static boolean isLabelAndValues(List<String> cells) {
    return !cells.get(0).isEmpty()
        && cells.stream().skip(1).map(CellKind::of).allMatch(CellKind::isValue);
  }

  /** The last row of words above the first number. */
  private static int header(Grid grid) {
    int header = -1;
    for (int row = 0; row < Math.min(ROWS_SEARCHED, grid.rows()); row++) {
      if (grid.row(row).stream().skip(1).anyMatch(NumberText::isNumber)) {
        return header;
      }
      header = grid.width(row) > 1 ? row : header;
    }
    return -1;
  }

  /** Each outer row is followed by the next level, and together they give a time. */
  private static boolean nests(List<Level> levels, List<Level> ofRows) {
    boolean givesATime =
        levels.contains(Level.DATE)
            ? levels.size() == 2 && levels.contains(Level.LABEL)
            : levels.contains(Level.YEAR);
    return givesATime
        && levels.size() > 1
        && ofRows.get(ofRows.size() - 1) == levels.get(levels.size() - 1)
        && (!levels.contains(Level.LABEL)
            || Collections.frequency(ofRows, levels.get(0)) > 1
            || levels.size() > 2)
        && Indices.all(
            1,
            ofRows.size(),
            i -> {
              int depth = levels.indexOf(ofRows.get(i - 1));
              return depth == levels.size() - 1 || levels.indexOf(ofRows.get(i)) == depth + 1;
            });
  }

  private static String time(Map<Level, String> above) {
    String quarter =
        above.containsKey(Level.QUARTER)
            ? "Q" + above.get(Level.QUARTER).replaceAll("\\D", "")
            : "";
    return above.getOrDefault(
        Level.DATE, above.get(Level.YEAR) + " " + above.getOrDefault(Level.MONTH, quarter));
  }

  private static List<String> withKeys(List<String> keys, List<String> cells) {
    return Stream.concat(keys.stream(), cells.stream().skip(1)).toList();
  }
}
