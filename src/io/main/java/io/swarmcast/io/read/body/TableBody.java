package io.swarmcast.io.read.body;

import io.swarmcast.core.RefusedException;
import io.swarmcast.core.Text;
import io.swarmcast.io.read.cell.CellKind;
import io.swarmcast.io.read.cell.ColumnNames;
import io.swarmcast.io.read.cell.MarkedNumbers;
import io.swarmcast.io.read.cell.NumberText;
import io.swarmcast.io.read.options.ReadOptions;
import io.swarmcast.stats.Indices;
import java.util.BitSet;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The rows of a table that hold data, and the names of its columns.
 *
 * @param names one for each column; empty where the header has none
 */
public record TableBody(Grid grid, int size, IntUnaryOperator rows, List<String> names) {
  private static final int SAMPLE = 1_000;

  /** The rows from {@code first} on. */
  public static TableBody from(Grid grid, int first, List<String> names) {
    return new TableBody(
        grid,
        grid.rows() - first,
        index -> first + index,
        names.stream().map(NumberText::undeclared).toList());
  }

  public int row(int index) {
    return rows.applyAsInt(index);
  }

  public int width() {
    return names.size();
  }

  public String cell(int index, int column) {
    return grid.cell(row(index), column);
  }

  public Object value(int index, int column) {
    return grid.value(row(index), column);
  }

  public boolean holdsNumber(int index, int column) {
    return grid.kind(row(index), column) == CellKind.NUMBER;
  }

  public Cells column(int column) {
    return new Cells(
        size,
        index -> value(index, column),
        index -> grid.place(row(index)) + ", column " + label(column),
        new CodedColumn(this, column),
        grid.isTyped(column));
  }

  /** The rows in which one of these columns may differ from the row before, and the end. */
  public BitSet changesIn(List<Integer> columns) {
    BitSet changes = new BitSet(size + 1);
    columns.forEach(column -> new CodedColumn(this, column).markChanges(changes));
    changes.set(size);
    return changes;
  }

  /** A column as messages name it. */
  public String label(int column) {
    return names.get(column).isEmpty()
        ? Integer.toString(column + 1)
        : Text.quote(names.get(column));
  }

  public String labels(List<Integer> columns) {
    return Text.some(columns.stream().map(this::label).toList(), 6);
  }

  public ColumnNames.@Nullable Role role(int column) {
    return ColumnNames.roleOf(names.get(column));
  }

  public boolean isId(int column) {
    return role(column) == ColumnNames.Role.ID;
  }

  public String name(int column) {
    return names.get(column);
  }

  /** In lower case, and only its letters and digits. */
  public String plainName(int column) {
    return ColumnNames.plain(names.get(column));
  }

  public List<Integer> columns(IntPredicate wanted) {
    return Indices.where(0, width(), wanted);
  }

  public List<CellKind> kinds() {
    return Indices.map(0, width(), this::kind);
  }

  /** How many different cells a column has in the first rows. */
  public long variety(int column) {
    return head(column).stream().distinct().count();
  }

  /** Without the rows for which a reason is given, which are noted as skipped. */
  public TableBody skipping(IntFunction<@Nullable String> reasons, Notes notes) {
    PackedInts skippedBefore = new PackedInts();
    for (int index = 0; index < size; index++) {
      String reason = reasons.apply(index);
      if (reason == null) {
        skippedBefore.add(row(index) - skippedBefore.size());
      } else {
        notes.skip(grid, row(index), reason);
      }
    }
    return new TableBody(
        grid, skippedBefore.size(), index -> index + skippedBefore.get(index), names);
  }

  /** The kind of most of a column's cells that are not missing. */
  public CellKind kind(int column) {
    Map<CellKind, Integer> counts = new EnumMap<>(CellKind.class);
    // Ids and flags repeat, and an id is slow to rule out as a date.
    Map<Object, CellKind> known = new HashMap<>();
    int stride = Math.max(1, size / SAMPLE);
    // Spread over the column, and closer only as far as it is empty.
    for (int start = 0, seen = 0; start < stride && seen < SAMPLE / 10; start++) {
      for (int index = start; index < size; index += stride) {
        CellKind kind = known.computeIfAbsent(value(index, column), CellKind::of);
        if (kind != CellKind.MISSING) {
          counts.merge(kind, 1, Integer::sum);
          seen++;
        }
      }
    }
    CellKind most =
        Stream.of(CellKind.MISSING, CellKind.DATE, CellKind.NUMBER, CellKind.TEXT)
            .max(Comparator.comparingInt(kind -> counts.getOrDefault(kind, 0)))
            .orElseThrow();
    return most == CellKind.TEXT
            && role(column) != ColumnNames.Role.ID
            && MarkedNumbers.areMultiples(head(column))
        ? CellKind.NUMBER
        : most;
  }

  /** A column's cells in the first rows. */
  public List<String> head(int column) {
    return Indices.map(0, Math.min(size, SAMPLE), index -> cell(index, column));
  }

  /** The columns that the user has named as ids, or as the keys of a hierarchy. */
  public List<Integer> givenIds(ReadOptions options) {
    return !options.keyed()
        ? find(options.idColumns(), "--id-column")
        : options.idColumns().stream()
            .flatMap(key -> find(List.of(key), "--hierarchy").stream())
            .toList();
  }

  /** The columns that a flag names, by name or by number from 1. */
  public List<Integer> find(List<String> wanted, String flag) {
    // A name may itself hold a comma.
    int whole =
        wanted.size() < 2 || ReadOptions.isPosition(wanted)
            ? -1
            : indexOf(String.join(",", wanted));
    if (whole >= 0) {
      return List.of(whole);
    }
    List<Integer> found = wanted.stream().map(this::indexOf).toList();
    if (found.contains(-1)) {
      throw RefusedException.of(
          "%s: there is no column %s. Give %s one of %s, or a column's number.",
          grid.name(),
          Text.quote(wanted.get(found.indexOf(-1))),
          flag,
          Text.some(Indices.map(0, width(), this::label), 12));
    }
    return found.stream().distinct().toList();
  }

  private int indexOf(String wanted) {
    if (ReadOptions.isPosition(List.of(wanted))) {
      return Indices.first(0, width(), column -> ReadOptions.position(column).equals(wanted));
    }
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
