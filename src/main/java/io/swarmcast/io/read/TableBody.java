package io.swarmcast.io.read;

import io.swarmcast.core.RefusedException;
import io.swarmcast.core.Text;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The rows of a table that hold data, and the names of its columns.
 *
 * @param names one for each column; empty where the header has none
 */
record TableBody(Grid grid, int[] rows, List<String> names) {
  private static final int SAMPLE = 1_000;

  int size() {
    return rows.length;
  }

  int width() {
    return names.size();
  }

  String cell(int index, int column) {
    return grid.cell(rows[index], column);
  }

  Cells column(int column) {
    return new Cells(
        rows.length,
        index -> cell(index, column),
        index -> grid.place(rows[index]) + ", column " + label(column));
  }

  /** A column as messages name it. */
  String label(int column) {
    return names.get(column).isEmpty()
        ? Integer.toString(column + 1)
        : Text.quote(names.get(column));
  }

  String labels(List<Integer> columns) {
    return Text.some(columns.stream().map(this::label).toList(), 6);
  }

  ColumnNames.@Nullable Role role(int column) {
    return ColumnNames.roleOf(names.get(column));
  }

  TableBody keeping(int[] kept) {
    return new TableBody(grid, kept, names);
  }

  /** The kind of most of a column's cells that are not missing. */
  CellKind kind(int column) {
    Map<CellKind, Integer> counts = new EnumMap<>(CellKind.class);
    int stride = Math.max(1, rows.length / SAMPLE);
    // Spread over the column, and closer only as far as it is empty.
    for (int start = 0, seen = 0; start < stride && seen < SAMPLE / 10; start++) {
      for (int index = start; index < rows.length; index += stride) {
        CellKind kind = CellKind.of(cell(index, column));
        if (kind != CellKind.MISSING) {
          counts.merge(kind, 1, Integer::sum);
          seen++;
        }
      }
    }
    return Stream.of(CellKind.MISSING, CellKind.DATE, CellKind.NUMBER, CellKind.TEXT)
        .max(Comparator.comparingInt(kind -> counts.getOrDefault(kind, 0)))
        .orElseThrow();
  }

  /** A column's cells in the first rows. */
  List<String> head(int column) {
    return IntStream.range(0, Math.min(rows.length, SAMPLE))
        .mapToObj(index -> cell(index, column))
        .toList();
  }

  /** The columns that a flag names, by name or by number from 1. */
  List<Integer> find(List<String> wanted, String flag) {
    // A name may itself hold a comma.
    int whole = wanted.isEmpty() ? -1 : indexOf(String.join(",", wanted));
    if (whole >= 0) {
      return List.of(whole);
    }
    List<Integer> found = wanted.stream().map(this::indexOf).toList();
    if (found.contains(-1)) {
      throw new RefusedException(
          Text.format(
              "%s: there is no column %s. Give %s one of %s, or a column's number.",
              grid.name(),
              Text.quote(wanted.get(found.indexOf(-1))),
              flag,
              Text.some(IntStream.range(0, width()).mapToObj(this::label).toList(), 12)));
    }
    return found.stream().distinct().toList();
  }

  private int indexOf(String wanted) {
    String plain = ColumnNames.plain(wanted);
    return Stream.<IntPredicate>of(
            column -> names.get(column).equals(wanted.strip()),
            column -> !plain.isEmpty() && ColumnNames.plain(names.get(column)).equals(plain),
            column -> Integer.toString(column + 1).equals(wanted.strip()))
        .flatMap(test -> IntStream.range(0, width()).filter(test).boxed())
        .findFirst()
        .orElse(-1);
  }
}
