package io.swarmcast.io.read;

import io.swarmcast.core.RefusedException;
import io.swarmcast.series.Series;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Turns a table into series, with their covariates and events. */
record TableReader(ReadOptions options, @Nullable Table future, @Nullable Table events) {
  List<Series> read(Table table, Notes notes) {
    Grid grid = table.grid();
    if (grid.rows() == 0) {
      throw new RefusedException(
          grid.name()
              + ": the file is empty. Give one with a column of values, such as the columns ds and y.");
    }
    TimeAcrossLayout across =
        options.timeColumns().isEmpty()
                && options.valueColumns().isEmpty()
                && options.covariates().isEmpty()
            ? TimeAcrossLayout.find(table)
            : null;
    if (across != null) {
      return assemble(grid.name(), across.read(options, notes), CovariateTable.NONE, notes);
    }
    TimeDownLayout down = new TimeDownLayout(table, options, notes);
    List<Observations> observations = down.read();
    notes.columns(down.otherColumns());
    return assemble(grid.name(), observations, down.covariates(), notes);
  }

  private List<Series> assemble(
      String name, List<Observations> observations, CovariateTable covariates, Notes notes) {
    FutureTable later = future == null ? null : new FutureTable(future, covariates, options, notes);
    EventTable marks =
        events == null ? null : new EventTable(events, covariates.idNames(), options, notes);
    List<Series> all =
        new SeriesAssembly(name, options, notes)
            .assemble(
                observations,
                (plain, rows) -> {
                  Series series =
                      covariates.columns().isEmpty()
                          ? plain
                          : covariates.attach(plain, rows, later);
                  return marks == null
                      ? series
                      : marks.attach(series, covariates.groupOf().apply(rows[0]));
                });
    if (marks != null) {
      marks.noteUnmatched(notes);
    }
    return all;
  }

  /** For series from a format that has no columns. */
  List<Series> withEvents(String name, List<Series> series, Notes notes) {
    if (!options.covariates().isEmpty() || future != null) {
      throw new RefusedException(
          name + ": this format has no columns for covariates. Give a table, such as CSV.");
    }
    if (events == null) {
      return series;
    }
    EventTable marks = new EventTable(events, List.of(), options, notes);
    return series.stream().map(one -> marks.attach(one, "")).toList();
  }
}
