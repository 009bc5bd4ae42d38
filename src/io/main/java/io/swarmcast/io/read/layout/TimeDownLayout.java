package io.swarmcast.io.read.layout;

import static java.util.Objects.requireNonNull;

import io.swarmcast.core.LazyList;
import io.swarmcast.core.RefusedException;
import io.swarmcast.core.Text;
import io.swarmcast.io.read.body.Cells;
import io.swarmcast.io.read.body.Notes;
import io.swarmcast.io.read.body.Table;
import io.swarmcast.io.read.body.TableBody;
import io.swarmcast.io.read.cell.CellKind;
import io.swarmcast.io.read.cell.ColumnNames;
import io.swarmcast.io.read.number.NumberColumn;
import io.swarmcast.io.read.options.ReadOptions;
import io.swarmcast.io.read.time.FiscalYears;
import io.swarmcast.io.read.time.RowTimes;
import io.swarmcast.io.read.time.Ticks;
import io.swarmcast.io.read.time.Times;
import io.swarmcast.series.Covariate;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Tables in which time runs down the rows: long, wide, or a bare column of numbers. */
public final class TimeDownLayout {
  private final Table table;
  private final ReadOptions options;
  private final Notes notes;
  private final List<CellKind> kinds;
  private final List<Integer> givenIds;
  private final List<Integer> givenValues;
  private final Map<Integer, Covariate.Role> roles;
  private CovariateTable covariates = CovariateTable.NONE;
  private List<String> others = List.of();
  private boolean[] inPercent = {};
  private final TimeRole time;
  private final TableBody body;

  public TimeDownLayout(Table table, ReadOptions options, Notes notes) {
    this.table = table;
    this.options = options;
    this.notes = notes;
    TableBody all = HeaderSearch.body(table, options, notes);
    givenIds = all.givenIds(options);
    givenValues = all.find(options.valueColumns(), "--value-column");
    roles = CovariateTable.roles(all, options);
    List<CellKind> rough = kinds(all);
    time =
        TimeRole.of(
            all,
            rough,
            Stream.of(givenIds, givenValues, roles.keySet()).flatMap(Collection::stream).toList(),
            options);
    TableBody data = DataRows.of(all, time, rough, notes);
    body = time.columns().isEmpty() ? data : FinestPeriods.of(data, time, rough, options, notes);
    kinds = body.size() == all.size() ? rough : kinds(body);
  }

  private static List<CellKind> kinds(TableBody body) {
    return IntStream.range(0, body.width()).mapToObj(body::kind).toList();
  }

  public List<Observations> read() {
    Cells timeCells = time.columns().isEmpty() ? null : time.cells(body);
    int timeColumn = time.columns().isEmpty() ? -1 : time.columns().get(0);
    RowTimes times =
        timeCells == null
            ? null
            : RowTimes.read(timeCells, body.names().get(timeColumn), options.dateFormat(), notes);
    if (times != null
        && time.columns().size() == 2
        && body.role(timeColumn) != ColumnNames.Role.DATE
        && kinds.get(timeColumn) == CellKind.NUMBER) {
      times =
          new RowTimes(
              FiscalYears.unwrapped(times.pick(IntStream.range(0, body.size()).toArray()), notes),
              row -> row);
    }
    List<Integer> free =
        IntStream.range(0, body.width())
            .filter(
                column ->
                    !time.columns().contains(column)
                        && !givenValues.contains(column)
                        && !roles.containsKey(column))
            .boxed()
            .toList();
    IdRole ids =
        givenIds.isEmpty() && !ReadOptions.isPosition(options.timeColumns())
            ? IdRole.infer(
                body,
                kinds,
                free.stream().filter(column -> column != lastValues(free)).toList(),
                times,
                timeColumn < 0 ? lastValues(free) : timeColumn)
            : IdRole.of(body, givenIds).asKeys(options.keyed());
    checkIds(body, ids);
    if (ids.mergedLookalikes()) {
      notes.add(
          "Ids that differ only in an invisible way, as by a no-break space, were taken as one.");
    }
    List<Integer> rest = free.stream().filter(column -> !ids.columns().contains(column)).toList();
    others =
        IntStream.range(0, body.width())
            .filter(column -> !time.columns().contains(column) && !ids.columns().contains(column))
            .mapToObj(body.names()::get)
            .filter(name -> !name.isEmpty())
            .toList();
    ValueRole valueRole = new ValueRole(body, kinds, time);
    List<Integer> valueColumns = givenValues.isEmpty() ? valueRole.among(rest) : givenValues;
    if (options.keyed() && valueColumns.size() > 1) {
      throw ValueRole.severalForAHierarchy(body, valueColumns);
    }
    describe(ids, valueColumns, rest);
    notes.aggregateFlags(AggregateAdvice.flags(body, times, valueColumns));
    covariates = CovariateTable.read(table, body, roles, ids, options, notes);
    List<IntToDoubleFunction> values =
        NumberColumn.readAll(
            valueColumns.stream().map(body::column).toList(), table.style(), options, notes);
    inPercent = new boolean[valueColumns.size()];
    IntStream.range(0, inPercent.length)
        .forEach(v -> inPercent[v] = body.column(valueColumns.get(v)).arePercentages());
    return split(ids, valueRole.names(valueColumns), values, times, timeCells);
  }

  /** Once it has been read. */
  public CovariateTable covariates() {
    return covariates;
  }

  /** The names of the columns that are neither an id nor a time. */
  public List<String> otherColumns() {
    return others;
  }

  /** A column that must be values, and so is no id. */
  private int lastValues(List<Integer> free) {
    return givenValues.isEmpty()
        ? free.stream()
            .filter(
                column ->
                    kinds.get(column) == CellKind.NUMBER
                        && body.role(column) != ColumnNames.Role.ID)
            .reduce(-1, Math::max)
        : givenValues.get(0);
  }

  public static void checkIds(TableBody body, IdRole ids) {
    int blank = ids.columns().isEmpty() ? -1 : ids.ids().indexOf("");
    if (blank >= 0) {
      int index = ids.rowsByGroup()[blank][0];
      throw new RefusedException(
          body.column(ids.columns().get(0)).place().apply(index)
              + ": the id is empty. Fill it in on every row.");
    }
  }

  private void describe(IdRole ids, List<Integer> values, List<Integer> rest) {
    notes.fact(
        "layout",
        !ids.columns().isEmpty()
            ? "long, a row for each series and time"
            : values.size() > 1 ? "wide, a column for each series" : "one series");
    if (!ids.columns().isEmpty()) {
      notes.fact("id column", body.labels(ids.columns()));
    }
    notes.fact(
        "time column",
        time.columns().isEmpty()
            ? "none, so the rows are numbered from 1"
            : body.labels(time.columns()));
    notes.fact("value column", body.labels(values));
    List<Integer> ignored =
        rest.stream()
            .filter(
                column ->
                    !values.contains(column)
                        && !(options.keyed()
                            && ColumnNames.plain(body.names().get(column)).equals("uniqueid"))
                        && (kinds.get(column) != CellKind.MISSING
                            || !body.names().get(column).isEmpty()))
            .toList();
    if (!ignored.isEmpty()) {
      notes.fact("left out", body.labels(ignored));
    }
    if (givenValues.isEmpty() && values.size() > 1) {
      notes.add(
          Text.format(
              "Each of the %d columns of numbers is taken as a series; --value-column picks among them.",
              values.size()));
    }
    List<Integer> drivers =
        values.stream()
            .filter(column -> ColumnNames.suggestsADriver(body.names().get(column)))
            .toList();
    if (givenValues.isEmpty() && !drivers.isEmpty() && drivers.size() < values.size()) {
      notes.add(
          "Column "
              + body.labels(drivers)
              + " may drive the others. --known uses a column whose future is planned, and --past one that is only observed.");
    }
    if (!givenValues.isEmpty() && !ignored.isEmpty()) {
      notes.add(
          "Left out: column "
              + body.labels(ignored)
              + ". --known, --past or --static would use one as a covariate.");
    }
    if (givenValues.isEmpty() && !ignored.isEmpty()) {
      notes.add(
          "Left out: column "
              + body.labels(ignored)
              + ". --id-column and --value-column choose the columns; --known, --past or --static would use one as a covariate.");
    }
  }

  /**
   * Each is made when it is asked for, so that a large file's rows are not all held a second time.
   */
  private List<Observations> split(
      IdRole ids,
      List<String> names,
      List<IntToDoubleFunction> values,
      @Nullable RowTimes times,
      @Nullable Cells timeCells) {
    int[][] rowsByGroup = ids.rowsByGroup();
    boolean padded =
        ids.columns().isEmpty()
            && covariates.known().isEmpty()
            && (names.size() > 1 || times == null);
    IntFunction<Times> timesOf =
        group ->
            times == null
                ? numbered(rowsByGroup[group], ids.columns().isEmpty())
                : times.pick(rowsByGroup[group]);
    Times only = rowsByGroup.length == 1 ? timesOf.apply(0) : null;
    long lastFilled =
        !padded
            ? 0
            : IntStream.range(0, body.size())
                .filter(
                    row ->
                        values.stream()
                            .anyMatch(column -> !Double.isNaN(column.applyAsDouble(row))))
                .mapToLong(requireNonNull(only)::instant)
                .max()
                .orElse(0);
    return LazyList.of(
        Math.multiplyExact(rowsByGroup.length, names.size()),
        number -> {
          int group = number / names.size();
          int v = number % names.size();
          int[] rows = rowsByGroup[group];
          Times own = only != null ? only : timesOf.apply(group);
          String id =
              ids.columns().isEmpty()
                  ? names.get(v)
                  : names.size() == 1
                      ? ids.ids().get(group)
                      : ids.ids().get(group) + "/" + names.get(v);

          double[] column = new double[rows.length];
          Arrays.setAll(column, i -> values.get(v).applyAsDouble(rows[i]));
          Observations series =
              new Observations(
                  id,
                  own,
                  column,
                  i -> body.grid().rowName(body.row(rows[i])),
                  i -> timeCells == null ? Long.toString(own.ticks()[i]) : timeCells.get(rows[i]),
                  i -> rows[i],
                  inPercent[v]);
          return padded ? series.withoutPadding(lastFilled) : series;
        });
  }

  /**
   * Without a time column, an empty line among the values is a missing one, unless all are spaced
   * so.
   */
  private Times numbered(int[] rows, boolean wholeTable) {
    long[] lines =
        IntStream.of(rows).mapToLong(index -> body.grid().line(body.row(index))).toArray();
    long[] numbers = new long[rows.length];
    boolean singleSpaced = wholeTable && Ticks.medianGap(lines) == 1;
    for (int i = 0; i < rows.length; i++) {
      long emptyLines =
          i == 0 || !singleSpaced ? 0 : lines[i] - lines[i - 1] - (body.row(i) - body.row(i - 1));
      numbers[i] = i == 0 ? 1 : numbers[i - 1] + 1 + emptyLines;
      if (emptyLines > 0) {
        notes.add(
            "There is no time column, so an empty line among the values was read as a missing value.");
      }
    }
    return Times.index(numbers);
  }

  public TableBody body() {
    return body;
  }

  public TimeRole time() {
    return time;
  }

  public List<CellKind> columnKinds() {
    return kinds;
  }
}
