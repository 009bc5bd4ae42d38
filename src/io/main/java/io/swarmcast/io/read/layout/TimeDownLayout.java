package io.swarmcast.io.read.layout;

import static java.util.Objects.requireNonNull;

import io.swarmcast.core.LazyList;
import io.swarmcast.core.RefusedException;
import io.swarmcast.io.read.body.Cells;
import io.swarmcast.io.read.body.Notes;
import io.swarmcast.io.read.body.Table;
import io.swarmcast.io.read.body.TableBody;
import io.swarmcast.io.read.cell.CellKind;
import io.swarmcast.io.read.cell.ColumnNames;
import io.swarmcast.io.read.number.NumberColumn;
import io.swarmcast.io.read.number.Numbers;
import io.swarmcast.io.read.options.ReadOptions;
import io.swarmcast.io.read.time.FiscalYears;
import io.swarmcast.io.read.time.RowTimes;
import io.swarmcast.io.read.time.Ticks;
import io.swarmcast.io.read.time.Times;
import io.swarmcast.series.Covariate;
import io.swarmcast.stats.Indices;
import io.swarmcast.stats.Vectors;
import java.time.ZoneId;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads tables in which time runs down the rows: long, wide, or a bare column of numbers. */
public final class TimeDownLayout {
  /** The columns of each role, by name or else by number. */
  public record Chosen(
      List<String> ids, List<String> times, List<String> values, List<String> leftOut) {}

  private final Table table;
  private final ReadOptions options;
  private final Notes notes;
  private final List<CellKind> kinds;
  private final List<Integer> givenIds;
  private final List<Integer> givenValues;
  private final Map<Integer, Covariate.Role> roles;
  private CovariateTable covariates = CovariateTable.NONE;

  private @Nullable Chosen chosen;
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
    List<CellKind> rough = all.kinds();
    time =
        TimeRole.of(
            all,
            rough,
            Stream.of(givenIds, givenValues, roles.keySet()).flatMap(Collection::stream).toList(),
            options);
    all.grid().origins().requireInEveryFile(time.columns());
    TableBody data = DataRows.of(all, time, rough, notes);
    body = time.columns().isEmpty() ? data : FinestPeriods.of(data, time, rough, options, notes);
    if (body.size() == 0) {
      throw RefusedException.of(
          "%s: no row is left once the yearly figures are set aside, such as %s. Give rows with a time and a value.",
          all.grid().name(), all.grid().quoted(all.row(0)));
    }
    kinds = body.size() == all.size() ? rough : body.kinds();
  }

  public List<Observations> read() {
    return read(true);
  }

  /** For a table of covariates alone. Without an id column, its rows have the empty id. */
  public List<Observations> readWithoutValues() {
    return read(false);
  }

  private List<Observations> read(boolean hasValues) {
    Cells timeCells = time.columns().isEmpty() ? null : time.cells(body);
    RowTimes times = timeCells == null ? null : withFiscalYears(times(body));
    List<Integer> free = body.columns(column -> isFree(column) && !givenValues.contains(column));
    int lastValues = lastValues(free);
    IdRole ids =
        givenIds.isEmpty() && hasValues && !ReadOptions.isPosition(options.timeColumns())
            ? IdRole.infer(
                body,
                kinds,
                Indices.where(free, column -> column != lastValues),
                times,
                times == null ? lastValues : time.columns().get(0))
            : IdRole.of(body, givenIds).asKeys(options.keyed());
    requireInEveryFile(ids.columns());
    checkIds(body, ids);
    if (ids.mergedLookalikes()) {
      notes.add(
          "Ids that differ only in an invisible way, as by a no-break space, were taken as one.");
    }
    List<Integer> rest = Indices.where(free, column -> !ids.columns().contains(column));
    noteOtherColumns(ids.columns());
    List<Integer> valueColumns =
        givenValues.isEmpty() && hasValues ? valueRole().among(rest) : givenValues;
    requireInEveryFile(valueColumns);
    checkHierarchy(valueColumns);
    describe(ids, valueColumns, rest);
    notes.aggregateFlags(() -> AggregateAdvice.flags(body, times, valueColumns));
    covariates = CovariateTable.read(table, body, roles, ids, options, notes);
    return hasValues
        ? split(ids, valueColumns, times, timeCells)
        : withoutValues(ids, requireNonNull(times));
  }

  private List<Observations> withoutValues(IdRole ids, RowTimes times) {
    int[][] rowsByGroup = ids.rowsByGroup();
    return Indices.map(
        rowsByGroup.length,
        group -> {
          int[] rows = rowsByGroup[group];
          return new Observations(
              ids.ids().get(group),
              times.pick(rows),
              Vectors.filled(rows.length, Double.NaN),
              i -> body.grid().rowName(body.row(rows[i])),
              i -> "",
              i -> rows[i],
              false);
        });
  }

  /** The times of these rows, or of others that have the same columns. */
  public RowTimes times(TableBody rows) {
    RowTimes ofCells =
        RowTimes.read(time.cells(rows), rows.name(time.columns().get(0)), options, notes);
    return time.completed(ofCells, rows, options, notes);
  }

  /** Only a year and a month in two columns can be those of a fiscal year. */
  private RowTimes withFiscalYears(RowTimes times) {
    int year = time.columns().get(0);
    boolean mayBeFiscal =
        time.columns().size() == 2
            && !time.countsPeriods()
            && body.role(year) != ColumnNames.Role.DATE
            && kinds.get(year) == CellKind.NUMBER;
    return mayBeFiscal
        ? RowTimes.of(FiscalYears.unwrapped(times.first(body.size()), notes))
        : times;
  }

  public void requireInEveryFile(List<Integer> columns) {
    body.grid().origins().requireInEveryFile(columns);
  }

  /** True for a column that is neither a time nor a covariate. */
  public boolean isFree(int column) {
    return !time.columns().contains(column) && !roles.containsKey(column);
  }

  public void checkHierarchy(List<Integer> values) {
    if (options.keyed() && values.size() > 1) {
      throw RefusedException.of(
          "%s: a hierarchy adds up one column, and %s all hold numbers. Name one with --value-column.",
          body.grid().name(), body.labels(values));
    }
  }

  /** Notes the columns that the user could give a role: all but ids and times. */
  public void noteOtherColumns(List<Integer> ids) {
    List<Integer> others =
        body.columns(column -> !time.columns().contains(column) && !ids.contains(column));
    notes.columns(others.stream().map(body::name).filter(name -> !name.isEmpty()).toList());
  }

  public void noteSeveral(List<Integer> values) {
    if (givenValues.isEmpty() && values.size() > 1) {
      notes.add(
          "Each of the %d columns of numbers is taken as a series; --value-column picks among them.",
          values.size());
    }
  }

  /** The zone that the source declares for its times, if any. */
  public @Nullable ZoneId declaredZone() {
    return time.columns().size() == 1 ? body.grid().zone(time.columns().get(0)) : null;
  }

  /** Once it has been read. */
  public CovariateTable covariates() {
    return covariates;
  }

  /** Once it has been read. */
  public Chosen chosen() {
    return requireNonNull(chosen);
  }

  private List<String> names(List<Integer> columns) {
    return columns.stream()
        .map(
            column ->
                body.name(column).isEmpty() ? Integer.toString(column + 1) : body.name(column))
        .toList();
  }

  /** A column that must be values, and so is no id. */
  private int lastValues(List<Integer> free) {
    return givenValues.isEmpty()
        ? free.stream()
            .filter(column -> kinds.get(column) == CellKind.NUMBER && !body.isId(column))
            .reduce(-1, Math::max)
        : givenValues.get(0);
  }

  public static void checkIds(TableBody body, IdRole ids) {
    int blank = ids.columns().isEmpty() ? -1 : ids.ids().indexOf("");
    if (blank >= 0) {
      int index = ids.rowsByGroup()[blank][0];
      throw RefusedException.of(
          "%s: the id is empty. Fill it in on every row.",
          body.column(ids.columns().get(0)).place().apply(index));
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
        Indices.where(
            rest,
            column ->
                !values.contains(column)
                    && !(options.keyed() && body.plainName(column).equals("uniqueid"))
                    && (kinds.get(column) != CellKind.MISSING || !body.name(column).isEmpty()));
    chosen = new Chosen(names(ids.columns()), names(time.columns()), names(values), names(ignored));
    if (!ignored.isEmpty()) {
      notes.fact("left out", body.labels(ignored));
    }
    noteSeveral(values);
    List<Integer> drivers =
        Indices.where(values, column -> ColumnNames.suggestsADriver(body.name(column)));
    if (givenValues.isEmpty() && !drivers.isEmpty() && drivers.size() < values.size()) {
      notes.add(
          "Column %s may drive the others. --known uses a column whose future is planned, and --past one that is only observed.",
          body.labels(drivers));
    }
    if (!ignored.isEmpty()) {
      notes.add(
          "Left out: column %s. %s--known, --past or --static would use one as a covariate.",
          body.labels(ignored),
          givenValues.isEmpty() ? "--id-column and --value-column choose the columns; " : "");
    }
  }

  /**
   * Each is made when it is asked for, so that a large file's rows are not all held a second time.
   */
  private List<Observations> split(
      IdRole ids, List<Integer> columns, @Nullable RowTimes times, @Nullable Cells timeCells) {
    List<Cells> cells = columns.stream().map(body::column).toList();
    List<Numbers> values = NumberColumn.readAll(cells, table.style(), options, notes);
    List<Boolean> inPercent = cells.stream().map(Cells::arePercentages).toList();
    List<String> names = valueRole().names(columns);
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
    IntPredicate filled =
        row -> values.stream().anyMatch(column -> !Double.isNaN(column.applyAsDouble(row)));
    long lastFilled = padded ? requireNonNull(only).latest(filled) : 0;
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

          Observations series =
              new Observations(
                  id,
                  own,
                  values.get(v).at(rows),
                  i -> body.grid().rowName(body.row(rows[i])),
                  i -> timeCells == null ? Long.toString(own.ticks()[i]) : timeCells.get(rows[i]),
                  i -> rows[i],
                  inPercent.get(v));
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

  public ValueRole valueRole() {
    return new ValueRole(body, kinds, time);
  }

  public Map<Integer, Covariate.Role> roles() {
    return roles;
  }
}
