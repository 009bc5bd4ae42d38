package io.swarmcast.io.read.rows;

import io.swarmcast.core.LazyList;
import io.swarmcast.core.RefusedException;
import io.swarmcast.core.Settings;
import io.swarmcast.io.location.Snapshot;
import io.swarmcast.io.location.Source;
import io.swarmcast.io.location.Unreadable;
import io.swarmcast.io.read.assembly.PartsReader;
import io.swarmcast.io.read.assembly.TableReader;
import io.swarmcast.io.read.body.Contents;
import io.swarmcast.io.read.body.Grid;
import io.swarmcast.io.read.body.Notes;
import io.swarmcast.io.read.body.Table;
import io.swarmcast.io.read.body.TableBody;
import io.swarmcast.io.read.cell.DateOrder;
import io.swarmcast.io.read.layout.CovariateColumn;
import io.swarmcast.io.read.layout.HeaderSearch;
import io.swarmcast.io.read.layout.Observations;
import io.swarmcast.io.read.layout.TimeAcrossLayout;
import io.swarmcast.io.read.layout.TimeDownLayout;
import io.swarmcast.io.read.options.ReadOptions;
import io.swarmcast.series.Series;
import io.swarmcast.series.SeriesRows;
import java.io.IOException;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * Reads a file of observations for a dataset. Any covariate may be absent from it, and so may the
 * values.
 *
 * @param first the layout of the dataset's first file; null for that file itself
 * @param labelled by covariate, whether its earlier cells were labels or numbers
 */
public record RowReader(Settings settings, @Nullable Columns first, Map<String, Boolean> labelled) {

  /** {@code bytes} are a file, or the snapshot of a source. */
  public RowBatch read(byte[] bytes, String name) {
    ReadOptions options = ReadOptions.from(settings);
    Source.Parts source = Snapshot.open(bytes, name, options.limits());
    Notes notes = new Notes();
    TableReader.Opener opener =
        source.isOneFile()
            ? filter -> Tables.open(source.parts().get(0), options, filter, notes)
            : new PartsReader(source, options, notes);
    return Unreadable.refusing(name, () -> read(name, opener, options, notes));
  }

  private RowBatch read(String name, TableReader.Opener opener, ReadOptions given, Notes notes)
      throws IOException {
    Contents contents = opener.open(Grid.Filter.ALL);
    if (contents instanceof Contents.Finished lines) {
      return RowBatch.of(name, lines.series().stream().map(SeriesRows::of).toList());
    }
    Table table = TableReader.reshaped((Table) contents, given, notes);
    if (given.aggregate() != null) {
      List<Series> periods = new TableReader(given, null, null, Set.of()).read(name, opener, notes);
      return new RowBatch(
          name, periods.stream().map(SeriesRows::of).toList(), Columns.USUAL, notes.remarks());
    }
    TimeAcrossLayout across = TableReader.across(table, given);
    if (across != null) {
      List<SeriesRows> series =
          across.read(given, notes).stream()
              .map(one -> rowsOf(table, one.id(), withValuesOnly(one), List.of()))
              .toList();
      return new RowBatch(name, series, Columns.USUAL, notes.remarks());
    }
    return readDown(table, given, notes);
  }

  private RowBatch readDown(Table table, ReadOptions given, Notes notes) {
    TableBody header = HeaderSearch.body(table, given, new Notes());
    ColumnChoice choice = new ColumnChoice(header, first, given);
    ReadOptions options = ReadOptions.from(choice.applyTo(settings));
    TimeDownLayout layout = new TimeDownLayout(table, options, notes);
    if (layout.time().columns().isEmpty() && first != null) {
      throw RefusedException.of(
          "%s: there is no column of times. Add one, such as ds.", table.grid().name());
    }
    List<Observations> read = choice.lacksValues() ? layout.readWithoutValues() : layout.read();
    TimeDownLayout.Chosen chosen = layout.chosen();
    choice.refuseUnknown(chosen.leftOut());
    List<CovariateColumn> covariates =
        layout.covariates().columns().stream()
            .map(column -> asBefore(column, choice.declaredName(column.name()), table, options))
            .toList();
    // In a table with a column for each series, an empty cell only pads.
    boolean padded = chosen.values().size() > 1 && covariates.isEmpty();
    DateOrder order = DateOrder.named(notes.fact("times").replace(" dates", ""));
    return new RowBatch(
        table.grid().name(),
        read.stream()
            .map(
                one ->
                    rowsOf(
                        table, idOf(one, chosen), padded ? withValuesOnly(one) : one, covariates))
            .toList(),
        new Columns(
            chosen.ids(),
            chosen.times(),
            chosen.values(),
            chosen.leftOut(),
            order == null ? null : order.word(),
            notes.fact("numbers").equals("decimal comma"),
            read.get(0).inPercent()),
        notes.remarks());
  }

  /**
   * The reader names a series by how many columns of values this file has, and the first file may
   * have had more.
   */
  private String idOf(Observations rows, TimeDownLayout.Chosen chosen) {
    if (first == null || chosen.values().size() != 1) {
      return rows.id();
    }
    String value = chosen.values().get(0);
    if (chosen.ids().isEmpty()) {
      return first.values().size() == 1 ? "" : rows.id();
    }
    return !first.ids().isEmpty() && first.values().size() > 1 && first.values().contains(value)
        ? rows.id() + "/" + value
        : rows.id();
  }

  /** A few cells of a column of labels may all look like numbers. */
  private CovariateColumn asBefore(
      CovariateColumn column, String name, Table table, ReadOptions options) {
    boolean categories = labelled.getOrDefault(name, column.isCategorical());
    return categories == column.isCategorical()
        ? new CovariateColumn(name, column.role(), column.cells(), column.numbers())
        : CovariateColumn.read(
            name, column.role(), column.cells(), categories, table, options, new Notes());
  }

  private static Observations withValuesOnly(Observations rows) {
    return rows.keep(row -> !Double.isNaN(rows.values()[row]));
  }

  private static SeriesRows rowsOf(
      Table table, String id, Observations rows, List<CovariateColumn> covariates) {
    Map<String, List<@Nullable Object>> cells = new LinkedHashMap<>();
    for (CovariateColumn column : covariates) {
      IntFunction<Object> cell =
          row -> column.isCategorical() ? column.label(row) : (Object) column.number(row);
      cells.put(
          column.name(),
          Collections.<@Nullable Object>unmodifiableList(
              LazyList.of(rows.values().length, at -> cell.apply(rows.row().applyAsInt(at)))));
    }
    String file = table.grid().origins().isOfParts() ? "" : table.grid().name() + " ";
    return new SeriesRows(
        id,
        Tables.moments(rows.times()),
        rows.values(),
        cells,
        at -> file + rows.place().apply(at));
  }
}
