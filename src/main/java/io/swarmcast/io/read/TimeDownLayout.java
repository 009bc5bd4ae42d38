package io.swarmcast.io.read;

import io.swarmcast.core.RefusedException;
import io.swarmcast.core.Text;
import io.swarmcast.series.Covariate;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Tables in which time runs down the rows: long, wide, or a bare column of numbers. */
final class TimeDownLayout {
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

  TimeDownLayout(Table table, ReadOptions options, Notes notes) {
    this.table = table;
    this.options = options;
    this.notes = notes;
    TableBody all = HeaderSearch.body(table, options, notes);
    givenIds = all.find(options.idColumns(), "--id-column");
    givenValues = all.find(options.valueColumns(), "--value-column");
    roles = CovariateTable.roles(all, options);
    List<CellKind> rough = kinds(all);
    time =
        TimeRole.of(
            all,
            rough,
            Stream.of(givenIds, givenValues, roles.keySet()).flatMap(Collection::stream).toList(),
            options);
    body = DataRows.of(all, time, rough, notes);
    kinds = body.size() == all.size() ? rough : kinds(body);
  }

  private static List<CellKind> kinds(TableBody body) {
    return IntStream.range(0, body.width()).mapToObj(body::kind).toList();
  }

  List<Observations> read() {
    Cells timeCells = time.columns().isEmpty() ? null : time.cells(body);
    int timeColumn = time.columns().isEmpty() ? -1 : time.columns().get(0);
    Times times =
        timeCells == null
            ? null
            : TimeColumn.read(timeCells, body.names().get(timeColumn), options.dateFormat(), notes);
    if (times != null
        && time.columns().size() == 2
        && body.role(timeColumn) != ColumnNames.Role.DATE
        && kinds.get(timeColumn) == CellKind.NUMBER) {
      times = FiscalYears.unwrapped(times, notes);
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
        givenIds.isEmpty()
            ? IdRole.infer(
                body,
                kinds,
                free.stream().filter(column -> column != lastValues(free)).toList(),
                times,
                timeColumn < 0 ? lastValues(free) : timeColumn)
            : IdRole.of(body, givenIds);
    checkIds(ids);
    List<Integer> rest = free.stream().filter(column -> !ids.columns().contains(column)).toList();
    others =
        IntStream.range(0, body.width())
            .filter(column -> !time.columns().contains(column) && !ids.columns().contains(column))
            .mapToObj(body.names()::get)
            .filter(name -> !name.isEmpty())
            .toList();
    List<Integer> valueColumns = givenValues.isEmpty() ? valueColumns(rest) : givenValues;
    describe(ids, valueColumns, rest);
    covariates = CovariateTable.read(table, body, roles, ids, options, notes);
    List<double[]> values =
        NumberColumn.readAll(
            valueColumns.stream().map(body::column).toList(),
            table.style(),
            options.decimal(),
            notes);
    inPercent = new boolean[valueColumns.size()];
    IntStream.range(0, inPercent.length)
        .forEach(v -> inPercent[v] = body.column(valueColumns.get(v)).arePercentages());
    return split(ids, seriesNames(valueColumns), values, times, timeCells);
  }

  /** Once it has been read. */
  CovariateTable covariates() {
    return covariates;
  }

  /** The names of the columns that are neither an id nor a time. */
  List<String> otherColumns() {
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

  private void checkIds(IdRole ids) {
    int blank = ids.columns().isEmpty() ? -1 : ids.ids().indexOf("");
    if (blank >= 0) {
      int index = ids.rowsByGroup()[blank][0];
      throw new RefusedException(
          body.column(ids.columns().get(0)).place().apply(index)
              + ": the id is empty. Fill it in on every row.");
    }
  }

  private List<Integer> valueColumns(List<Integer> rest) {
    for (int column : rest) {
      // Beside ds, y is the target by convention, and other numbers are its covariates.
      if (ColumnNames.plain(body.names().get(column)).equals("y")
          && body.names().stream().anyMatch(name -> ColumnNames.plain(name).equals("ds"))) {
        return List.of(column);
      }
    }
    List<Integer> numeric =
        rest.stream()
            .filter(
                column ->
                    kinds.get(column) == CellKind.NUMBER
                        || (body.role(column) == ColumnNames.Role.VALUE
                            && kinds.get(column) == CellKind.TEXT))
            .toList();
    List<Integer> amounts = numeric.stream().filter(column -> !isBookkeeping(column)).toList();
    if (!numeric.isEmpty()) {
      return amounts.isEmpty() ? numeric : amounts;
    }
    // Reading the last column will name the cell that is not a number.
    return List.of(
        rest.stream()
            .filter(column -> kinds.get(column) != CellKind.MISSING)
            .reduce((first, second) -> second)
            .orElseThrow(
                () ->
                    new RefusedException(
                        body.grid().place(body.rows()[0])
                            + ": "
                            + Text.quote(String.join(",", body.grid().row(body.rows()[0])))
                            + " has no value, and no other row has one. Add a column of numbers.")));
  }

  /** Row numbers, and parts of the date that stand beside it. */
  private boolean isBookkeeping(int column) {
    if (time.columns().isEmpty()) {
      return false;
    }
    List<String> head = body.head(column);
    ColumnNames.Role role = body.role(column);
    boolean counts =
        IntStream.of(0, 1)
            .anyMatch(
                first ->
                    IntStream.range(0, head.size())
                        .allMatch(i -> head.get(i).equals(Integer.toString(first + i))));
    boolean partOfDate =
        role != null
            && role.compareTo(ColumnNames.Role.YEAR) >= 0
            && role.compareTo(ColumnNames.Role.HOUR) <= 0
            && head.stream().allMatch(NumericTimes::isWhole);
    return partOfDate || (counts && column < time.columns().get(0));
  }

  private List<String> seriesNames(List<Integer> columns) {
    List<String> names = columns.stream().map(body.names()::get).toList();
    Map<String, Long> uses =
        names.stream().collect(Collectors.groupingBy(name -> name, Collectors.counting()));
    return columns.stream()
        .map(
            column -> {
              String name = body.names().get(column);
              if (name.isEmpty()) {
                return columns.size() == 1 ? "y" : "column " + (column + 1);
              }
              return uses.getOrDefault(name, 0L) > 1
                  ? name + " (column " + (column + 1) + ")"
                  : name;
            })
        .toList();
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

  private List<Observations> split(
      IdRole ids,
      List<String> names,
      List<double[]> values,
      @Nullable Times times,
      @Nullable Cells timeCells) {
    List<Observations> all = new ArrayList<>();
    int[][] rowsByGroup = ids.rowsByGroup();
    for (int group = 0; group < rowsByGroup.length; group++) {
      int[] rows = rowsByGroup[group];
      Times own = times == null ? numbered(rows, ids.columns().isEmpty()) : times.pick(rows);
      boolean padded =
          ids.columns().isEmpty()
              && covariates.known().isEmpty()
              && (names.size() > 1 || times == null);
      long lastFilled =
          !padded
              ? 0
              : IntStream.range(0, rows.length)
                  .filter(i -> values.stream().anyMatch(column -> !Double.isNaN(column[rows[i]])))
                  .mapToLong(own::instant)
                  .max()
                  .orElse(0);
      for (int v = 0; v < names.size(); v++) {
        double[] column = values.get(v);
        String id =
            ids.columns().isEmpty()
                ? names.get(v)
                : names.size() == 1
                    ? ids.ids().get(group)
                    : ids.ids().get(group) + "/" + names.get(v);
        if (inPercent[v]) {
          notes.percent(id);
        }
        Observations series =
            new Observations(
                id,
                own,
                IntStream.of(rows).mapToDouble(index -> column[index]).toArray(),
                i -> body.grid().rowName(body.rows()[rows[i]]),
                i -> timeCells == null ? Long.toString(own.ticks()[i]) : timeCells.get(rows[i]),
                i -> rows[i]);
        all.add(padded ? series.withoutPadding(lastFilled) : series);
      }
    }
    return all;
  }

  /**
   * Without a time column, an empty line among the values is a missing one, unless all are spaced
   * so.
   */
  private Times numbered(int[] rows, boolean wholeTable) {
    long[] lines =
        IntStream.of(rows).mapToLong(index -> body.grid().line(body.rows()[index])).toArray();
    long[] numbers = new long[rows.length];
    boolean singleSpaced = wholeTable && Ticks.medianGap(lines) == 1;
    for (int i = 0; i < rows.length; i++) {
      long emptyLines =
          i == 0 || !singleSpaced
              ? 0
              : lines[i] - lines[i - 1] - (body.rows()[i] - body.rows()[i - 1]);
      numbers[i] = i == 0 ? 1 : numbers[i - 1] + 1 + emptyLines;
      if (emptyLines > 0) {
        notes.add(
            "There is no time column, so an empty line among the values was read as a missing value.");
      }
    }
    return Times.index(numbers);
  }
}
