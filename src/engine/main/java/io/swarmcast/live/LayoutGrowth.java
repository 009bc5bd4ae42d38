package io.swarmcast.live;

import static java.util.Objects.requireNonNullElse;

import io.swarmcast.core.RefusedException;
import io.swarmcast.core.Text;
import io.swarmcast.core.setting.InputSettings;
import io.swarmcast.io.read.rows.CalendarGuess;
import io.swarmcast.io.read.rows.Columns;
import io.swarmcast.io.read.rows.RowBatch;
import io.swarmcast.series.Covariate;
import io.swarmcast.series.Moment;
import io.swarmcast.series.SeriesRows;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.function.LongFunction;
import java.util.stream.Stream;

/**
 * Works out what a batch adds to a dataset's {@link Layout}: its calendar, its columns, and the
 * kinds of its covariates.
 */
final class LayoutGrowth {
  /** So many evenly spaced times in a first batch settle the calendar. */
  private static final int ENOUGH_AT_ONCE = 4;

  /** Times that come one by one may be out of order, and two weeks show whether weekends belong. */
  private static final int ENOUGH_ONE_BY_ONE = 14;

  private static final int MAX_EARLY = 400;

  private LayoutGrowth() {}

  static Layout after(Layout before, RowBatch batch, List<SeriesRows> all, DatasetOptions options) {
    Columns columns = requireNonNullElse(before.columns(), batch.columns());
    List<Layout.Column> covariates = covariates(before, all, options);
    if (before.calendar() != null) {
      return new Layout(
          before.calendar(), List.of(), before.snaps(), columns, covariates, before.latest());
    }
    List<Moment> times =
        Stream.concat(before.early().stream(), all.stream().flatMap(one -> one.times().stream()))
            .distinct()
            .toList();
    if (times.stream().map(Moment::dated).distinct().count() > 1) {
      throw RefusedException.of(
          "%s: some of the dataset's times are dates, and some are numbers. Give one kind.",
          batch.name());
    }
    boolean alone = before.early().isEmpty();
    boolean told = options.settings().get(InputSettings.FREQUENCY).isPresent();
    List<SeriesRows> evidence =
        alone
            ? all
            : List.of(new SeriesRows("", times, new double[times.size()], Map.of(), row -> ""));
    int rows = evidence.stream().mapToInt(SeriesRows::size).max().orElse(0);
    CalendarGuess guess = CalendarGuess.of(evidence, options.settings()).orElse(null);
    if (guess != null
        && (told
            || guess.isFull(alone ? ENOUGH_AT_ONCE : ENOUGH_ONE_BY_ONE)
            || rows >= (alone ? ENOUGH_ONE_BY_ONE : MAX_EARLY))) {
      return new Layout(
          guess.timeline(), List.of(), guess.ticks().moved(), columns, covariates, before.latest());
    }
    if (times.size() > MAX_EARLY || (alone && rows >= ENOUGH_ONE_BY_ONE)) {
      LongSummaryStatistics range = times.stream().mapToLong(Moment::local).summaryStatistics();
      LongFunction<String> label =
          time -> new Moment(times.get(0).dated(), time, Moment.NO_OFFSET).label();
      throw RefusedException.of(
          "%s: the times, from %s to %s, have no regular frequency. Correct one that is far off, or give the dataset its frequency.",
          batch.name(), label.apply(range.getMin()), label.apply(range.getMax()));
    }
    // Rows are stored by their instants, and only the calendar says whether a zone applies to
    // these.
    if (options.settings().get(InputSettings.TIME_ZONE).isPresent()
        || times.stream().map(Moment::statesOffset).distinct().count() > 1) {
      throw RefusedException.of(
          "%s: these few times do not show their frequency. Give the dataset its frequency, or send its history first.",
          batch.name());
    }
    return new Layout(null, times, false, columns, covariates, before.latest());
  }

  /** A covariate's first cell that says anything decides its kind. */
  private static List<Layout.Column> covariates(
      Layout before, List<SeriesRows> all, DatasetOptions options) {
    Map<String, Covariate.Role> roles = options.roles();
    Map<String, Layout.Column> columns = new LinkedHashMap<>();
    before.covariates().forEach(column -> columns.put(column.name(), column));
    for (SeriesRows one : all) {
      one.cells()
          .forEach(
              (name, cells) -> {
                if (!roles.containsKey(name)) {
                  throw RefusedException.of(
                      "%s: the dataset has no column %s. Correct the name, leave it out, or add it to the dataset's known, past or static.",
                      one.place().apply(0), Text.quote(name));
                }
                if (!columns.containsKey(name)) {
                  cells.stream()
                      .filter(cell -> cell != null && !RowPlacer.isUnknown(cell))
                      .findFirst()
                      .ifPresent(
                          cell ->
                              columns.put(name, new Layout.Column(name, cell instanceof String)));
                }
              });
    }
    return List.copyOf(columns.values());
  }
}
