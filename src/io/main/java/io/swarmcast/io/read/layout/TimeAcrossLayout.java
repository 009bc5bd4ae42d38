package io.swarmcast.io.read.layout;

import io.swarmcast.core.LazyList;
import io.swarmcast.core.RefusedException;
import io.swarmcast.core.Text;
import io.swarmcast.io.read.body.Cells;
import io.swarmcast.io.read.body.Grid;
import io.swarmcast.io.read.body.Notes;
import io.swarmcast.io.read.body.Table;
import io.swarmcast.io.read.body.TableBody;
import io.swarmcast.io.read.cell.CellKind;
import io.swarmcast.io.read.cell.ColumnNames;
import io.swarmcast.io.read.cell.Grain;
import io.swarmcast.io.read.cell.MonthNames;
import io.swarmcast.io.read.cell.NumberText;
import io.swarmcast.io.read.number.NumberColumn;
import io.swarmcast.io.read.options.Duplicates;
import io.swarmcast.io.read.options.ReadOptions;
import io.swarmcast.io.read.time.FiscalYears;
import io.swarmcast.io.read.time.NumericTimes;
import io.swarmcast.io.read.time.TimeColumn;
import io.swarmcast.io.read.time.Times;
import io.swarmcast.stats.Indices;
import io.swarmcast.stats.Vectors;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Reads tables with a row for each series and the times across the top; or a row for each year.
 *
 * @param columns those under the times
 * @param headings the times as they are to be read
 * @param header the row that holds them, or -1 if the format names the columns
 */
public record TimeAcrossLayout(
    Table table, TableBody body, List<Integer> columns, List<String> headings, int header) {
  private static final int ROWS_SEARCHED = 60;
  private static final Pattern QUARTER = Pattern.compile("(?i)Q(tr)? ?[1-4]");
  private static final Pattern NUMBERED = Pattern.compile("(\\p{L}{1,6}[ _]?)(\\d{1,7})");

  /** Null if no row near the top is a run of times. */
  public static @Nullable TimeAcrossLayout find(Table table) {
    Grid grid = table.grid();
    if (!table.names().isEmpty()) {
      return under(table, table.names(), -1);
    }
    int numberRows = 0;
    for (int row = 0; row < Math.min(ROWS_SEARCHED, grid.rows() - 1) && numberRows < 2; row++) {
      List<String> cells = grid.row(row);
      if (row + 2 < grid.rows() && !withYears(grid, row + 1).equals(grid.row(row + 1))) {
        continue;
      }
      TimeAcrossLayout layout =
          numberRows == 0 || cells.stream().noneMatch(NumberText::isNumber)
              ? under(table, withYears(grid, row), row)
              : null;
      if (layout != null) {
        return layout;
      }
      numberRows += cells.stream().filter(NumberText::isNumber).count() > 1 ? 1 : 0;
    }
    return null;
  }

  /**
   * Months or quarters take their year from the row above, where it stands over the first of them.
   */
  private static List<String> withYears(Grid grid, int row) {
    List<String> names = new ArrayList<>(grid.row(row));
    String year = "";
    for (int column = 0; column < names.size() && row > 0; column++) {
      year = Grain.of(grid.cell(row - 1, column)) == Grain.YEAR ? grid.cell(row - 1, column) : year;
      if (!year.isEmpty()
          && isMonthOrQuarter(names.get(column))
          && Grain.of(grid.cell(row + 1, 0)) != Grain.YEAR) {
        names.set(column, year + " " + names.get(column));
      }
    }
    return names;
  }

  private static boolean isMonthOrQuarter(String name) {
    return MonthNames.month(name) > 0 || QUARTER.matcher(name).matches();
  }

  /** Quarters among months are their subtotals. */
  private static List<Integer> finest(List<Integer> columns, List<String> names) {
    if (columns.size() < 2) {
      return columns;
    }
    IntFunction<Grain> grainOf =
        column ->
            Grain.of((isMonthOrQuarter(names.get(column)) ? "2000 " : "") + names.get(column));
    Grain finest = columns.stream().map(grainOf::apply).max(Grain::compareTo).orElse(Grain.OTHER);
    return finest == Grain.OTHER
        ? columns
        : Indices.where(columns, column -> grainOf.apply(column) == finest);
  }

  private static @Nullable TimeAcrossLayout under(Table table, List<String> names, int header) {
    // A time beside a value is no run of times, and each row of a plain file is asked.
    if (names.size() == 2
        && CellKind.of(names.get(0)) == CellKind.DATE
        && CellKind.of(names.get(1)) == CellKind.NUMBER) {
      return null;
    }
    Grid grid = table.grid();
    TableBody body = TableBody.from(grid, header + 1, names);
    for (Predicate<String> shape :
        List.<Predicate<String>>of(
            name -> CellKind.of(name) == CellKind.DATE,
            NumericTimes::isWhole,
            TimeAcrossLayout::isMonthOrQuarter,
            NUMBERED.asMatchPredicate())) {
      List<Integer> columns =
          finest(Indices.where(0, names.size(), column -> shape.test(names.get(column))), names);
      if (columns.size() >= 3 && columns.get(0) == 0 && body.kind(0) == CellKind.TEXT) {
        columns = columns.subList(1, columns.size()); // V1 above the ids, then V2 and on.
      }
      if (columns.size() >= 2
          && body.kind(columns.get(columns.size() / 2)) != CellKind.DATE
          && body.kind(columns.get(0)) != CellKind.TEXT) {
        List<String> headings = asTimes(body, columns);
        if (headings != null) {
          return new TimeAcrossLayout(table, body, columns, headings, header);
        }
      }
    }
    return null;
  }

  private static @Nullable List<String> asTimes(TableBody body, List<Integer> columns) {
    List<String> names = columns.stream().map(body::name).toList();
    String first = names.get(0);
    if (CellKind.of(first) == CellKind.DATE) {
      return body.kind(columns.get(0)) == CellKind.DATE ? null : names;
    }
    int labels = columns.get(0);
    if (MonthNames.month(first) > 0 || (first.matches("(?i)Q(tr)? ?1") && names.size() == 4)) {
      return (names.size() == 12 || names.size() == 4)
              && labels > 0
              && body.cell(0, labels - 1).matches("[12]\\d{3}")
          ? names
          : null;
    }
    // Numbers name series as often as times; under a time column, they do.
    IntPredicate holdsTimes =
        column -> body.kind(column) == CellKind.DATE || ColumnNames.namesTime(body.name(column));
    int idColumn =
        Indices.first(0, labels, column -> body.kind(column) == CellKind.TEXT || body.isId(column));
    boolean labelled = idColumn >= 0;
    if (Indices.any(0, labels, holdsTimes) || names.size() < 3) {
      return null;
    }
    if (NumericTimes.isWhole(first)) {
      boolean isHeader = labels == 0 ? body.size() == 1 : labelled || first.length() >= 4;
      return isHeader
              && NumericTimes.looksLikeTimes(names)
              && new HashSet<>(names).size() == names.size()
          ? names
          : null;
    }
    List<String> numbers =
        names.stream().map(name -> NUMBERED.matcher(name).replaceFirst("$2")).toList();
    boolean onePrefix =
        names.stream().map(name -> NUMBERED.matcher(name).replaceFirst("$1")).distinct().count()
            == 1;
    boolean consecutive =
        Indices.all(
            1,
            numbers.size(),
            i -> Long.parseLong(numbers.get(i)) == Long.parseLong(numbers.get(i - 1)) + 1);
    if (!labelled
        || !onePrefix
        || !consecutive
        || body.variety(idColumn) < body.head(idColumn).size()) {
      return null;
    }
    return numbers.get(0).length() >= 4
        ? numbers
        : IntStream.rangeClosed(1, names.size()).mapToObj(Integer::toString).toList();
  }

  public List<Observations> read(ReadOptions options, Notes notes) {
    Grid grid = table.grid();
    IntStream.range(0, header).forEach(row -> notes.skip(grid, row, "a title above the data"));
    List<String> labels = Indices.map(0, body.size(), index -> body.cell(index, 0));
    TableBody data = body.skipping(index -> reasonToSkip(index, labels), notes);
    List<Integer> others =
        Indices.where(
            columns.get(0),
            body.width(),
            column ->
                Collections.binarySearch(columns, column) < 0 && !body.name(column).isEmpty());
    if (!others.isEmpty()) {
      notes.fact("left out", body.labels(others));
    }
    if (data.size() == 0) {
      throw RefusedException.of(
          "%s: no number stands under the times of the header. Add a row of values for each series.",
          grid.place(body.row(0)));
    }
    int width = columns.size();
    Cells all =
        new Cells(
            Math.multiplyExact(data.size(), width),
            i -> data.value(i / width, columns.get(i % width)),
            i -> data.column(columns.get(i % width)).place().apply(i / width),
            (i, mark) -> grid.plainValue(data.row(i / width), columns.get(i % width), mark),
            columns.stream().allMatch(grid::isTyped));
    IntToDoubleFunction values =
        NumberColumn.readAll(List.of(all), table.style(), options, notes).get(0);
    boolean rowAYear = CellKind.of(headings.get(0)) == CellKind.TEXT;
    notes.fact(
        "layout",
        rowAYear ? "a row for each year" : "a row for each series, with the times across the top");
    return rowAYear
        ? byYear(data, Vectors.of(all.size(), values), options, notes)
        : bySeries(data, values, options, notes);
  }

  private @Nullable String reasonToSkip(int index, List<String> labels) {
    String label = labels.get(index);
    if (Subtotals.names(label, labels)
        || (label.endsWith(" Total") && labels.contains(label.replace(" Total", "")))) {
      return "a total";
    }
    return columns.stream().anyMatch(column -> body.holdsNumber(index, column))
        ? null
        : "no values";
  }

  private List<Observations> bySeries(
      TableBody data, IntToDoubleFunction values, ReadOptions options, Notes notes) {
    int width = columns.size();
    String top = header < 0 ? data.grid().name() : data.grid().place(header);
    Cells cells = new Cells(width, headings::get, i -> top + ", column " + (columns.get(i) + 1));
    Times times = TimeColumn.read(cells, "", options.dateFormat(), options.zone(), notes);
    IdRole ids = ids(data, columns.get(0), data.size(), options, notes);
    long lastFilled =
        times.latest(
            time ->
                Indices.any(
                    0,
                    data.size(),
                    row -> !Double.isNaN(values.applyAsDouble(row * width + time))));
    IntFunction<String> place = i -> "column " + (columns.get(i) + 1);
    List<Supplier<Observations>> all = new ArrayList<>();
    int[][] rowsByGroup = ids.rowsByGroup();
    for (int group = 0; group < rowsByGroup.length; group++) {
      int[] rows = rowsByGroup[group];
      if (rows.length > 1
          && !ids.columns().isEmpty()
          && options.duplicates() != Duplicates.REFUSE) {
        rows = new int[] {options.duplicates().keep(rows[0], rows[rows.length - 1])};
      }
      if (rows.length > 1 && !ids.columns().isEmpty()) {
        throw RefusedException.of(
            "%s and %s: both rows have the id %s. Remove one, name the columns that tell them apart with --id-column, or add --duplicates last if the later is a correction.",
            data.grid().place(data.row(rows[0])),
            data.grid().rowName(data.row(rows[1])),
            Text.quote(ids.ids().get(group)));
      }
      for (int row : rows) {
        String id =
            !ids.columns().isEmpty()
                ? ids.ids().get(group)
                : data.size() == 1 ? "y" : data.grid().rowName(data.row(row));
        all.add(
            () -> {
              double[] own = Vectors.of(row * width, (row + 1) * width, values);
              return new Observations(id, times, own, place, headings::get, i -> i, false)
                  .withoutPadding(lastFilled);
            });
      }
    }
    return LazyList.of(all.size(), index -> all.get(index).get());
  }

  private List<Observations> byYear(
      TableBody data, double[] values, ReadOptions options, Notes notes) {
    int width = columns.size();
    int year = columns.get(0) - 1;
    Cells texts =
        new Cells(
            values.length,
            i -> data.cell(i / width, year) + " " + headings.get(i % width),
            i -> data.column(year).place().apply(i / width));
    Times times = FiscalYears.unwrapped(TimeColumn.read(texts, "", null, null, notes), notes);
    IdRole ids = ids(data, year, 1, options, notes);
    IntFunction<String> place = i -> data.grid().rowName(data.row(i / width));
    List<Observations> all = new ArrayList<>();
    int[][] rowsByGroup = ids.rowsByGroup();
    for (int group = 0; group < rowsByGroup.length; group++) {
      String id = ids.columns().isEmpty() ? "y" : ids.ids().get(group);
      IntStream cells =
          IntStream.of(rowsByGroup[group])
              .flatMap(row -> IntStream.range(row * width, (row + 1) * width));
      Observations everything =
          new Observations(id, times, values, place, texts::get, i -> i, false);
      all.add(everything.pick(cells.toArray()).withoutPadding(Long.MAX_VALUE));
    }
    return all;
  }

  /** The first label column that gives enough ids alone, or else all of them together. */
  private static IdRole ids(
      TableBody data, int labels, int enough, ReadOptions options, Notes notes) {
    List<Integer> given = data.givenIds(options);
    List<Integer> filled =
        Indices.where(
            0, labels, column -> data.head(column).stream().anyMatch(cell -> !cell.isEmpty()));
    IdRole ids =
        !given.isEmpty()
            ? IdRole.of(data, given).asKeys(options.keyed())
            : filled.stream()
                .map(column -> IdRole.of(data, List.of(column)))
                .filter(role -> enough > 1 && role.ids().size() >= enough)
                .findFirst()
                .orElseGet(() -> IdRole.of(data, filled));
    if (!ids.columns().isEmpty()) {
      notes.fact("id column", data.labels(ids.columns()));
    }
    return ids;
  }

  /** The rows below the header. */
  public TableBody rows() {
    return body;
  }
}
