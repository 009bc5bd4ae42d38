package io.swarmcast.io.read.layout;

import io.swarmcast.core.Abandoned;
import io.swarmcast.io.read.body.Cells;
import io.swarmcast.io.read.body.PackedInts;
import io.swarmcast.io.read.body.TableBody;
import io.swarmcast.io.read.cell.CellKind;
import io.swarmcast.io.read.cell.Invisibles;
import io.swarmcast.io.read.cell.NumberText;
import io.swarmcast.io.read.time.RowTimes;
import io.swarmcast.io.read.time.Ticks;
import io.swarmcast.series.HierarchySpec;
import io.swarmcast.stats.Indices;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The columns that tell the series of a long table apart.
 *
 * @param groups for each row, the number of its series in order of first appearance
 */
public record IdRole(
    List<Integer> columns,
    PackedInts groups,
    List<List<String>> keys,
    List<String> ids,
    boolean mergedLookalikes) {
  /** Each column that is tried costs a pass over the rows. */
  private static final int MAX_CANDIDATES = 12;

  public static IdRole of(TableBody body, List<Integer> columns) {
    Abandoned.check();
    Map<List<String>, Integer> bySpelling = new HashMap<>();
    Map<List<String>, Integer> byLook = new HashMap<>();
    List<List<String>> ids = new ArrayList<>();
    Function<List<String>, Integer> numberOf =
        spelling -> {
          List<String> look = spelling.stream().map(Invisibles::canonical).toList();
          Integer earlier = byLook.putIfAbsent(look, ids.size());
          // An id with one spelling keeps it, since a saved model knows it by that.
          if (earlier == null) {
            ids.add(spelling.stream().map(NumberText::undeclared).toList());
            return ids.size() - 1;
          }
          ids.set(earlier, look);
          return earlier;
        };
    PackedInts groups = byKey(body, columns, key -> bySpelling.computeIfAbsent(key, numberOf));
    return new IdRole(
        columns,
        groups,
        ids,
        ids.stream().map(parts -> String.join("/", parts)).toList(),
        bySpelling.size() > ids.size());
  }

  /** For each row, the number of what the columns say in it. */
  private static PackedInts byKey(
      TableBody body, List<Integer> columns, ToIntFunction<List<String>> numberOf) {
    List<Boolean> filledDown = columns.stream().map(column -> isWrittenOnce(body, column)).toList();
    if (filledDown.equals(List.of(false))) {
      Cells cells = body.column(columns.get(0));
      return cells.byCell(index -> numberOf.applyAsInt(List.of(cells.get(index))));
    }
    PackedInts groups = new PackedInts();
    BitSet changes = body.changesIn(columns);
    String[] key = new String[columns.size()];
    for (int index = 0, group = 0, end; index < body.size(); index = end) {
      boolean changed = index == 0;
      for (int c = 0; c < key.length; c++) {
        String cell = body.cell(index, columns.get(c));
        if (!cell.equals(key[c]) && !(cell.isEmpty() && filledDown.get(c))) {
          key[c] = cell;
          changed = true;
        }
      }
      group = changed ? numberOf.applyAsInt(List.of(key)) : group;
      end = changes.nextSetBit(index + 1);
      groups.addCopies(group, end - index);
    }
    return groups;
  }

  /**
   * Takes a column that is named as an id, and more as long as they explain repeated times.
   *
   * @param before a column that is not named as an id and explains nothing must stand before this
   */
  static IdRole infer(
      TableBody body,
      List<CellKind> kinds,
      List<Integer> free,
      @Nullable RowTimes times,
      int before) {
    for (int column : free) {
      if (body.plainName(column).equals("uniqueid")) {
        return of(body, List.of(column));
      }
    }

    List<Integer> named =
        Indices.where(free, column -> body.isId(column) && kinds.get(column) != CellKind.MISSING);
    List<Integer> others =
        Indices.where(
            free, column -> !named.contains(column) && isLabel(body, column, kinds.get(column)));
    IdRole best = of(body, List.of());
    for (int column : named) {
      IdRole role = of(body, List.of(column));
      // One row for each id is a row number, and a named column of amounts is values.
      boolean plausible =
          (2 * role.ids.size() <= body.size() || body.size() < 4)
              && isLabel(body, column, kinds.get(column));
      if (plausible
          && best.columns.isEmpty()
          && (kinds.get(column) != CellKind.NUMBER
              || role.isInBlocks()
              || (times != null && role.repeats(times) < best.repeats(times)))) {
        best = role;
      }
    }
    if (times != null) {
      List<Integer> candidates =
          Stream.concat(named.stream(), others.stream()).limit(MAX_CANDIDATES).toList();
      best = best.explainRepeats(body, candidates, kinds, times);
    }
    if (best.columns.isEmpty()
        && !others.isEmpty()
        && kinds.get(others.get(0)) == CellKind.TEXT
        && others.get(0) < before) {
      IdRole role = of(body, List.of(others.get(0)));
      return (role.isInBlocks() || times == null)
              && (role.ids.size() == 1 || 3 * role.ids.size() <= body.size())
          ? role
          : best;
    }
    return best;
  }

  /** A pivot table, or merged cells, give a label only on the first of its rows. */
  private static boolean isWrittenOnce(TableBody body, int column) {
    List<String> head = body.head(column);
    return !head.get(0).isEmpty()
        && 2 * head.stream().filter(String::isEmpty).count() >= head.size();
  }

  /** An id column is filled on every row, with text or whole numbers. */
  private static boolean isLabel(TableBody body, int column, CellKind kind) {
    if (kind != CellKind.NUMBER
        && (body.isId(column) || (column < 2 && isWrittenOnce(body, column)))) {
      return true;
    }
    return body.head(column).stream()
        .allMatch(cell -> !cell.isEmpty() && (kind != CellKind.NUMBER || cell.matches("[\\w-]+")));
  }

  private IdRole explainRepeats(
      TableBody body, List<Integer> candidates, List<CellKind> kinds, RowTimes times) {
    IdRole best = this;
    int repeats = repeats(times);
    for (boolean improved = true; improved && repeats > 0; ) {
      improved = false;
      IdRole base = best;
      int baseRepeats = repeats;
      // A stray doubled row is an error, not a second series.
      if (10 * baseRepeats < body.size() && !base.columns.isEmpty()) {
        break;
      }
      for (int column : candidates) {
        Stream<Integer> wider = Stream.concat(base.columns.stream(), Stream.of(column));
        IdRole role = of(body, wider.distinct().sorted().toList());
        int left = role.repeats(times);
        boolean numbers = kinds.get(column) == CellKind.NUMBER && !body.isId(column);
        boolean fewIds = (numbers ? 3 : 2) * role.ids.size() <= body.size();
        boolean explains = baseRepeats > 1 && 10 * (baseRepeats - left) >= body.size();
        if (left < repeats
            && fewIds
            && (explains || (!numbers && role.isInBlocks() && column == 0))
            && (!numbers || role.isDense(times))) {
          best = role;
          repeats = left;
          improved = true;
        }
      }
    }
    return best;
  }

  /** Real series cover most of their span; rows grouped by some small count do not. */
  private boolean isDense(RowTimes times) {
    long[] distinct =
        IntStream.range(0, times.distinct().size())
            .mapToLong(times.distinct()::instant)
            .sorted()
            .distinct()
            .toArray();
    long spanned = 0;
    for (int[] rows : rowsByGroup()) {
      LongSummaryStatistics range =
          IntStream.of(rows).mapToLong(times::instant).summaryStatistics();
      spanned +=
          Arrays.binarySearch(distinct, range.getMax())
              - Arrays.binarySearch(distinct, range.getMin())
              + 1;
    }
    return groups.size() >= Ticks.MOSTLY_FULL * spanned;
  }

  private boolean isInBlocks() {
    return Indices.all(1, groups.size(), index -> groups.get(index) >= groups.get(index - 1));
  }

  /** How many rows have the time of an earlier row of their series. */
  int repeats(RowTimes times) {
    int repeats = 0;
    for (int[] rows : rowsByGroup()) {
      long[] instants = times.pick(rows).instants();
      Arrays.sort(instants);
      for (int i = 1; i < instants.length; i++) {
        repeats += instants[i] == instants[i - 1] ? 1 : 0;
      }
    }
    return repeats;
  }

  int[][] rowsByGroup() {
    return groups.indicesByValue(ids.size());
  }

  /** With ids as a hierarchy writes them, if {@code keyed}. */
  IdRole asKeys(boolean keyed) {
    List<String> written = keyed ? keys.stream().map(HierarchySpec::idOf).toList() : ids;
    return new IdRole(columns, groups, keys, written, mergedLookalikes);
  }
}
