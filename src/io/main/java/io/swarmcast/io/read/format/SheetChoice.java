package io.swarmcast.io.read.format;

import io.swarmcast.io.read.cell.CellKind;
import io.swarmcast.io.read.cell.ColumnNames;
import io.swarmcast.io.read.cell.Grain;
import io.swarmcast.stats.Indices;
import java.util.Collections;
import java.util.List;

/** Tells a sheet of data from a cover, a list of contents or notes, by its first rows. */
final class SheetChoice {
  static final int ROWS = 200;

  /** Enough of a cell to tell its kind. */
  static final int CHARACTERS = 100;

  /** The first sheet of this rank is read. */
  static final int SURE = 3;

  /** A cover may hold a date or a number or two, and a list of revisions some more. */
  private static final int LEAST_DATA = 3;

  private static final int A_YEAR = 12;
  private static final String FRONT_MATTER =
      "cover.*|.*contents|notes?|readme|about|info.*|metadata|structure|index|inhalt.*|.*history|revisions?";

  private SheetChoice() {}

  static int rank(String name, List<List<String>> rows) {
    List<List<CellKind>> kinds =
        rows.stream()
            .map(row -> row.stream().filter(cell -> !cell.isEmpty()).map(CellKind::of).toList())
            .toList();
    long cells = kinds.stream().mapToLong(List::size).sum();
    long words = kinds.stream().flatMap(List::stream).filter(CellKind.TEXT::equals).count();
    long numbers = kinds.stream().flatMap(List::stream).filter(CellKind.NUMBER::equals).count();
    long timedRows = Indices.count(0, rows.size(), row -> isTimed(rows.get(row), kinds.get(row)));
    boolean timesAcross =
        rows.stream()
            .anyMatch(row -> row.stream().filter(SheetChoice::isTime).count() >= LEAST_DATA);
    if (numbers < LEAST_DATA) {
      return 0;
    }
    boolean isData = timedRows >= LEAST_DATA || timesAcross || 10 * words <= 4 * cells;
    return !isData
        ? 1
        : timedRows < A_YEAR && ColumnNames.plain(name).matches(FRONT_MATTER) ? 2 : SURE;
  }

  private static boolean isTime(String cell) {
    return Grain.of(cell) != Grain.OTHER || CellKind.of(cell) == CellKind.DATE;
  }

  /** A time, and a number beside it. */
  private static boolean isTimed(List<String> row, List<CellKind> kinds) {
    int numbers = Collections.frequency(kinds, CellKind.NUMBER);
    return kinds.contains(CellKind.DATE)
        ? numbers > 0
        : numbers > 1 && row.stream().anyMatch(cell -> Grain.of(cell) == Grain.YEAR);
  }
}
