package io.swarmcast.io.read.layout;

import io.swarmcast.core.Text;
import io.swarmcast.io.read.body.Cells;
import io.swarmcast.io.read.body.Notes;
import io.swarmcast.io.read.body.TableBody;
import io.swarmcast.io.read.cell.CellKind;
import io.swarmcast.io.read.cell.Grain;
import io.swarmcast.io.read.cell.MonthNames;
import io.swarmcast.io.read.options.ReadOptions;
import io.swarmcast.io.read.time.NumericTimes;
import io.swarmcast.stats.Indices;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.function.BinaryOperator;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;

/**
 * Where a table mixes months with their quarters or years, keeps only the finest periods of each
 * series.
 */
final class FinestPeriods {
  private static final int ROWS_SEARCHED = 50;

  /** More different times than this are not months. */
  private static final int MAX_PERIODS = 20_000;

  private FinestPeriods() {}

  static TableBody of(
      TableBody body, TimeRole time, List<CellKind> kinds, ReadOptions options, Notes notes) {
    Cells cells = time.cells(body);
    boolean isPeriods =
        cells
            .texts()
            .limit(ROWS_SEARCHED)
            .anyMatch(
                cell -> Grain.of(cell) != Grain.OTHER || cell.matches("\\d{5,6}|\\d{4}\\.\\d\\d"));
    Cells.Distinct distinct = isPeriods && options.dateFormat() == null ? cells.distinct() : null;
    if (distinct == null || distinct.cells().size() > MAX_PERIODS) {
      return body;
    }
    List<Grain> grains =
        grains(distinct.cells().texts().toList(), body.name(time.columns().get(0)));
    if (grains.contains(Grain.OTHER) || new HashSet<>(grains).size() < 2) {
      return body;
    }
    // A file may also hold some series by month and others by quarter.
    IntPredicate isLabel =
        column -> !time.columns().contains(column) && labelsSeries(body, column, kinds.get(column));
    IdRole series =
        IdRole.of(
            body, options.idColumns().isEmpty() ? body.columns(isLabel) : body.givenIds(options));
    IntFunction<Grain> grainOf = index -> grains.get(distinct.numbers().get(index));
    BinaryOperator<Grain> finer = BinaryOperator.maxBy(Grain::compareTo);
    Map<Integer, Grain> finest = new HashMap<>();
    for (int index = 0; index < body.size(); index++) {
      finest.merge(series.groups().get(index), grainOf.apply(index), finer);
    }
    IntPredicate isFinest =
        index ->
            grainOf.apply(index) == finest.get(series.groups().get(index))
                && grainOf.apply(index) != Grain.YEARLY_FIGURE;
    int example = Indices.first(0, body.size(), isFinest.negate());
    if (example >= 0) {
      notes.add(
          "Rows for longer periods, such as %s, stand among the others, and were left out.",
          Text.quote(cells.get(example)));
    }
    return body.skipping(
        index -> isFinest.test(index) ? null : "a figure for a longer period", notes);
  }

  /** Weeks that never pass 13 in two years are months, with each year's figure after them. */
  private static List<Grain> grains(List<String> cells, String name) {
    boolean compact =
        !NumericTimes.namesWeeks(name)
            && cells.size() > 13
            && cells.stream()
                .allMatch(cell -> cell.matches("(1[6-9]|2[01])\\d\\d\\.?(0[1-9]|1[0-3])"));
    boolean hasMonths = cells.contains("2012-12") || cells.contains("2012/12");
    return cells.stream()
        .map(
            cell ->
                compact || (hasMonths && cell.matches("2012[-/]13"))
                    ? cell.endsWith("13") ? Grain.YEARLY_FIGURE : Grain.MONTH
                    : Grain.of(cell))
        .toList();
  }

  private static boolean labelsSeries(TableBody body, int column, CellKind kind) {
    List<String> head = body.head(column);
    return (kind == CellKind.TEXT || (kind == CellKind.NUMBER && body.isId(column)))
        && !head.contains("")
        && 2 * head.stream().distinct().count() <= head.size()
        && 2 * head.stream().filter(cell -> MonthNames.month(cell) > 0).count() < head.size();
  }
}
