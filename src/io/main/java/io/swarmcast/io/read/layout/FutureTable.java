package io.swarmcast.io.read.layout;

import static java.util.Objects.requireNonNull;

import io.swarmcast.core.RefusedException;
import io.swarmcast.core.Text;
import io.swarmcast.io.read.body.Cells;
import io.swarmcast.io.read.body.Notes;
import io.swarmcast.io.read.body.Table;
import io.swarmcast.io.read.body.TableBody;
import io.swarmcast.io.read.cell.ColumnNames;
import io.swarmcast.io.read.cell.Invisibles;
import io.swarmcast.io.read.options.ReadOptions;
import io.swarmcast.io.read.time.RowTimes;
import io.swarmcast.io.read.time.Times;
import io.swarmcast.series.Calendar;
import io.swarmcast.series.Moment;
import io.swarmcast.series.Series;
import io.swarmcast.series.Timeline;
import java.time.ZoneOffset;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.IntStream;

/** The future of the known covariates, matched to a series by id and time. */
public final class FutureTable {
  private final TableBody body;
  private final Times times;
  private final Map<String, CovariateColumn> columns = new HashMap<>();
  private final Map<String, int[]> rowsById = new HashMap<>();
  private final Set<String> unmatched = new TreeSet<>();
  private final boolean holdsForAll;

  public FutureTable(Table table, CovariateTable data, ReadOptions options, Notes notes) {
    if (data.known().isEmpty()) {
      throw RefusedException.of(
          "%s: a future is given, but no column is known. Name its columns with --known.",
          table.grid().name());
    }
    String first = ColumnNames.plain(data.known().get(0).name());
    body = SideTable.body(table, cell -> ColumnNames.plain(cell).equals(first));
    List<Integer> idColumns = SideTable.idColumns(body, data.idNames());
    List<Integer> taken = new ArrayList<>(idColumns);
    for (CovariateColumn known : data.known()) {
      int column = body.find(List.of(known.name()), "--known").get(0);
      taken.add(column);
      Cells cells = body.column(column);
      columns.put(
          known.name(),
          CovariateColumn.read(
              known.name(), known.role(), cells, known.isCategorical(), table, options, notes));
    }
    TimeRole time = TimeRole.of(body, body.kinds(), taken, options);
    if (time.columns().isEmpty()) {
      throw RefusedException.of(
          "%s: there is no column of times. Add one as the data has it, such as ds.",
          table.grid().name());
    }
    Times ofCells =
        SideTable.times(time.cells(body), body.name(time.columns().get(0)), options, notes);
    times = time.completed(RowTimes.of(ofCells), body, options, new Notes()).distinct();
    IdRole ids =
        IdRole.of(body, idColumns)
            .asKeys(options.keyed() && idColumns.size() == data.idNames().size());
    int[][] groups = ids.rowsByGroup();
    IntStream.range(0, groups.length)
        .forEach(group -> rowsById.put(Invisibles.canonical(ids.ids().get(group)), groups[group]));
    holdsForAll = idColumns.isEmpty();
    unmatched.addAll(holdsForAll ? Set.of() : rowsById.keySet());
    notes.fact(
        "future", Text.count(body.size(), "row") + (holdsForAll ? ", for every series" : ""));
  }

  CovariateColumn column(String name) {
    return requireNonNull(columns.get(name));
  }

  /** The row of each step after the series' last, up to the first step that has none. */
  int[] rowsAfter(Series series, String group) {
    unmatched.remove(Invisibles.canonical(series.id()));
    unmatched.remove(Invisibles.canonical(group));
    Timeline timeline = series.timeline();
    int[] own =
        rowsById.getOrDefault(
            holdsForAll ? "" : Invisibles.canonical(series.id()),
            rowsById.getOrDefault(Invisibles.canonical(group), new int[0]));
    Map<Long, Deque<Integer>> byTime = new HashMap<>();
    for (int row : times.dated() == timeline.isDated() ? own : new int[0]) {
      byTime.computeIfAbsent(keyOfRow(timeline, row), unseen -> new ArrayDeque<>()).add(row);
    }
    IntStream.Builder rows = IntStream.builder();
    for (long position = series.length(); ; position++) {
      Deque<Integer> found = byTime.get(keyOfStep(timeline, position));
      if (found == null || found.isEmpty()) {
        return rows.build().toArray();
      }
      rows.add(found.remove());
      // Only the hour that the clocks repeat may stand twice.
      if (!found.isEmpty() && !repeats(timeline, position)) {
        throw RefusedException.of(
            "%s: series %s has the time %s twice. Remove one row, or add the data's id column.",
            body.grid().place(body.row(found.element())),
            Text.quote(series.id()),
            timeline.label(position));
      }
    }
  }

  /**
   * For each of some ids that it has and the data lacks, a series without values that ends where
   * its rows start.
   */
  public List<Series> seriesOf(Set<String> ids, List<Series> others) {
    Timeline usual = Collections.max(others, Comparator.comparingInt(Series::length)).timeline();
    List<Series> found = new ArrayList<>();
    for (String id : new TreeSet<>(ids)) {
      int[] own = rowsById.get(Invisibles.canonical(id));
      if (own != null
          && unmatched.contains(Invisibles.canonical(id))
          && times.dated() == usual.isDated()) {
        long first = IntStream.of(own).mapToLong(row -> times.ticks()[row]).min().orElseThrow();
        Timeline timeline =
            usual.from(
                usual.nearest(
                        usual.timeOf(new Moment(times.dated(), first, Moment.NO_OFFSET), false))
                    - 1);
        Series series = Series.of(id, timeline, new double[] {Double.NaN});
        int[] rows = rowsAfter(series, id);
        for (CovariateColumn column : new TreeMap<>(columns).values()) {
          series = series.with(column.at(new int[] {-1}, column, rows));
        }
        found.add(series);
      }
    }
    return found;
  }

  public void noteUnmatched(Notes notes) {
    if (!unmatched.isEmpty()) {
      notes.add(
          "The future has rows for ids without a history, which get no forecast: %s.",
          Text.some(unmatched.stream().map(Text::quote).toList(), 5));
    }
  }

  private static boolean repeats(Timeline timeline, long position) {
    return timeline.calendar() instanceof Calendar.Clock clock
        && clock.zone().getRules().getValidOffsets(timeline.timeAt(position)).size() > 1;
  }

  /** Any date stands for its day or its month, and a time for itself. */
  private long keyOfRow(Timeline timeline, int row) {
    long local = times.ticks()[row];
    Calendar.Dates dates = timeline.dates().orElse(null);
    if (dates == null) {
      return timeline.calendar() instanceof Calendar.Clock ? times.instant(row) : local;
    }
    return dates instanceof Calendar.Months
        ? dates.tickOf(Times.dateOf(local))
        : Times.dayOf(local);
  }

  private long keyOfStep(Timeline timeline, long position) {
    long tick = timeline.start() + position * timeline.step();
    boolean byTick =
        !timeline.isDated()
            || (timeline.calendar() instanceof Calendar.Clock && times.offsets() != null);
    return timeline
        .dates()
        .map(dates -> dates instanceof Calendar.Months ? tick : dates.date(tick).toEpochDay())
        .orElseGet(() -> byTick ? tick : timeline.timeAt(position).toEpochSecond(ZoneOffset.UTC));
  }
}
