package io.swarmcast.io.read.assembly;

import io.swarmcast.core.RefusedException;
import io.swarmcast.io.read.body.Contents;
import io.swarmcast.io.read.body.Grid;
import io.swarmcast.io.read.body.Notes;
import io.swarmcast.io.read.body.Table;
import io.swarmcast.io.read.layout.CovariateTable;
import io.swarmcast.io.read.layout.EventTable;
import io.swarmcast.io.read.layout.FutureTable;
import io.swarmcast.io.read.layout.Observations;
import io.swarmcast.io.read.layout.PivotOutline;
import io.swarmcast.io.read.layout.StackedTables;
import io.swarmcast.io.read.layout.TimeAcrossLayout;
import io.swarmcast.io.read.layout.TimeDownLayout;
import io.swarmcast.io.read.options.Aggregate;
import io.swarmcast.io.read.options.ReadOptions;
import io.swarmcast.io.read.time.Ticks;
import io.swarmcast.series.Frequency;
import io.swarmcast.series.Series;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Turns a table into series, with their covariates and events. */
public record TableReader(
    ReadOptions options, @Nullable Table future, @Nullable Table events, Set<String> newItems) {
  /** Reads the input from its start, keeping the rows that a filter lets through. */
  public interface Opener {
    Contents open(Grid.Filter filter) throws IOException;
  }

  public List<Series> read(String name, Opener opener, Notes notes) throws IOException {
    Aggregate how = options.aggregate();
    Contents contents = opener.open(how == null ? Grid.Filter.ALL : Transactions.SAMPLE);
    if (contents instanceof Contents.Finished finished) {
      notes.fact("layout", "a line for each series");
      return withEvents(name, finished.series(), notes);
    }
    Table table = reshaped((Table) contents, options, notes);
    if (how == null) {
      return read(table, options, notes);
    }
    Map.Entry<Table, ReadOptions> periods = Transactions.gather(table, opener, how, options, notes);
    return read(periods.getKey(), periods.getValue(), notes);
  }

  public static Table reshaped(Table table, ReadOptions options, Notes notes) {
    if (table.grid().origins().isOfParts()) {
      return table;
    }
    if (table.grid().rows() == 0) {
      throw RefusedException.of(
          "%s: the file is empty. Give one with a column of values, such as the columns ds and y.",
          table.grid().name());
    }
    return PivotOutline.flatten(StackedTables.pick(table, options.table(), notes), notes);
  }

  /** {@code ofTable} differ from the user's options for a table that the reader has made itself. */
  private List<Series> read(Table table, ReadOptions ofTable, Notes notes) {
    TimeAcrossLayout across = across(table, ofTable);
    if (across != null) {
      return assemble(
          table.grid(), across.read(ofTable, notes), CovariateTable.NONE, ofTable, notes);
    }
    TimeDownLayout down = new TimeDownLayout(table, ofTable, notes);
    List<Observations> observations = down.read();

    return assemble(
        table.grid(),
        observations,
        down.covariates(),
        ofTable.orInZone(down.declaredZone()),
        notes);
  }

  /** Null unless the table has its times across the top. */
  public static @Nullable TimeAcrossLayout across(Table table, ReadOptions options) {
    return options.timeColumns().isEmpty()
            && options.valueColumns().isEmpty()
            && options.covariates().isEmpty()
        ? TimeAcrossLayout.find(table)
        : null;
  }

  private List<Series> assemble(
      Grid grid,
      List<Observations> observations,
      CovariateTable covariates,
      ReadOptions ofTable,
      Notes notes) {
    FutureTable later = future == null ? null : new FutureTable(future, covariates, options, notes);
    EventTable marks =
        events == null ? null : new EventTable(events, covariates.idNames(), options, notes);
    SeriesAssembly.Finish finish =
        (plain, rows) -> {
          Series series =
              covariates.columns().isEmpty() ? plain : covariates.attach(plain, rows, later);
          return marks == null ? series : marks.attach(series, covariates.groupOf().apply(rows[0]));
        };
    List<Series> all = new SeriesAssembly(grid, ofTable, notes).assemble(observations, finish);
    if (later != null) {
      all = Stream.concat(all.stream(), later.seriesOf(newItems, all).stream()).toList();
      later.noteUnmatched(notes);
    }
    if (marks != null) {
      marks.noteUnmatched(notes);
    }
    return all;
  }

  /** For series from a format that has no columns. */
  private List<Series> withEvents(String name, List<Series> series, Notes notes) {
    if (!options.covariates().isEmpty() || future != null) {
      throw RefusedException.of(
          "%s: this format has no columns for covariates. Give a table, such as CSV.", name);
    }
    if (options.aggregate() != null) {
      throw RefusedException.of(
          "%s: this format has no rows for --aggregate to gather. Give a table, such as CSV.",
          name);
    }
    if (events == null) {
      return series;
    }
    EventTable marks = new EventTable(events, List.of(), options, notes);
    return series.stream().map(one -> marks.attach(one, "")).toList();
  }

  /** The calendar that one series' rows suggest by themselves. */
  public static Ticks calendarOf(Observations rows, ReadOptions options) {
    Frequency given =
        options.frequency() == null
            ? null
            : options.frequency().given(SeriesAssembly.evidence(List.of(rows.times())));
    return new Drafts("", options, given, new Notes()).draft(rows).own();
  }
}
