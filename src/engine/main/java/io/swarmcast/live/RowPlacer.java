package io.swarmcast.live;

import io.swarmcast.core.Decimals;
import io.swarmcast.core.RefusedException;
import io.swarmcast.core.Text;
import io.swarmcast.core.setting.InputSettings;
import io.swarmcast.io.read.options.Duplicates;
import io.swarmcast.series.Calendar;
import io.swarmcast.series.Moment;
import io.swarmcast.series.SeriesRows;
import io.swarmcast.series.Timeline;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** Puts a series' rows on the dataset's calendar, and their cells into its columns. */
record RowPlacer(Layout layout, DatasetOptions options) {
  /**
   * A logger's readings may be off by this share of a step, and any row where the first ones were.
   */
  private static final double JITTER = 0.05;

  private static final double SNAP = 0.25;

  /** About 30,000 years, and an index that leaves room to count on. */
  private static final long MAX_TIME = 1_000_000_000_000L;

  private static final long MAX_INDEX = 1_000_000_000_000_000L;

  /**
   * {@code rows} are in the order of their times, and {@code sources} has the index of each among
   * those that were sent.
   */
  record Placed(
      SeriesRows sent, List<Observation> rows, int[] sources, @Nullable Timeline timeline) {
    RefusedException refuse(int row, String problemAndFix) {
      return refusal(sent, sources[row], problemAndFix);
    }
  }

  private record Sourced(Observation row, int source) {}

  Placed place(SeriesRows sent, @Nullable Span known) {
    Timeline calendar = layout.calendar();
    checkKinds(sent);
    Timeline timeline =
        calendar == null
            ? null
            : layout.timelineAt(
                known != null ? known.first() : calendar.timeOf(sent.times().get(0), false),
                options.isHierarchy());
    int[] columns = sent.cells().keySet().stream().mapToInt(layout::cellOf).toArray();
    SortedMap<Long, Sourced> byTime = new TreeMap<>();
    long position = -1;
    for (int row = 0; row < sent.size(); row++) {
      Moment moment = sent.times().get(row);
      long time = moment.instant();
      if (timeline != null) {
        time = timeline.timeOf(moment, false);
        time = byTime.containsKey(time) ? timeline.timeOf(moment, true) : time;
        position =
            timeline.timeOf(position + 1) == time
                ? position + 1
                : nearest(timeline, time, sent, row);
        time = timeline.timeOf(position);
      }
      byTime.merge(
          time,
          new Sourced(new Observation(time, sent.values()[row], cells(sent, row, columns)), row),
          (first, second) -> oneOf(first, second, sent));
    }
    return new Placed(
        sent,
        byTime.values().stream().map(Sourced::row).toList(),
        byTime.values().stream().mapToInt(Sourced::source).toArray(),
        timeline);
  }

  private void checkKinds(SeriesRows sent) {
    Timeline calendar = layout.calendar();
    for (int row = 0; row < sent.size(); row++) {
      Moment moment = sent.times().get(row);
      if (calendar != null && moment.dated() != calendar.isDated()) {
        throw refusal(
            sent,
            row,
            "is not like the dataset's times. Write it as in " + calendar.label(0) + ".");
      }
      if (Math.abs(moment.local()) > (moment.dated() ? MAX_TIME : MAX_INDEX)) {
        throw refusal(sent, row, "is too far in the future or the past. Correct it.");
      }
    }
  }

  private long nearest(Timeline timeline, long time, SeriesRows sent, int row) {
    long position = timeline.nearest(time);
    double share =
        layout.snaps() ? SNAP : timeline.calendar() instanceof Calendar.Clock ? JITTER : 0;
    if (Math.abs(timeline.timeOf(position) - time) > share * timeline.meanStep()) {
      throw refusal(
          sent,
          row,
          Text.format(
              "is not on the dataset's calendar (%s), where the nearest time is %s. Send rows of that frequency, or make another dataset.",
              timeline.frequency(), timeline.label(position)));
    }
    return position;
  }

  private Sourced oneOf(Sourced first, Sourced second, SeriesRows sent) {
    if (first.row.equals(second.row)) {
      return first;
    }
    return switch (options.settings().get(InputSettings.DUPLICATES, Duplicates.class)) {
      case FIRST -> first;
      case LAST -> second;
      case REFUSE ->
          throw refusal(
              sent,
              second.source,
              Text.format(
                  "stands for the same time as %s, with other values. Send a correction by itself, or give the dataset \"duplicates\": \"last\".",
                  sent.place().apply(first.source)));
    };
  }

  private List<@Nullable Object> cells(SeriesRows sent, int row, int[] columns) {
    if (columns.length == 0) {
      return List.of();
    }
    List<@Nullable Object> cells =
        new ArrayList<>(Collections.nCopies(layout.covariates().size(), null));
    int at = 0;
    boolean speaks = false;
    for (List<@Nullable Object> column : sent.cells().values()) {
      int cell = columns[at++];
      Object given = column.get(row);
      if (cell >= 0 && given != null) {
        cells.set(cell, ofKind(given, layout.covariates().get(cell), sent.place(), row));
      }
      speaks |= given != null;
    }
    // A plan that is empty in a column of no kind yet must not pass for a value that is taken back.
    return speaks && cells.stream().allMatch(Objects::isNull)
        ? Collections.<@Nullable Object>singletonList("")
        : cells;
  }

  private static Object ofKind(
      Object cell, Layout.Column column, IntFunction<String> place, int row) {
    if (column.labelled()) {
      return cell instanceof Double number ? Decimals.exact(number) : cell;
    }
    if (cell instanceof String text && !text.matches("|-?\\d{1,15}(\\.\\d+)?")) {
      throw RefusedException.of(
          "%s: %s is not a number, and the column %s holds numbers. Correct it.",
          place.apply(row), Text.quote(text), Text.quote(column.name()));
    }
    return cell instanceof String text
        ? (text.isEmpty() ? Double.NaN : Double.parseDouble(text))
        : cell;
  }

  static boolean isUnknown(Object cell) {
    return cell instanceof Double number ? number.isNaN() : cell.equals("");
  }

  private static RefusedException refusal(SeriesRows sent, int row, String problemAndFix) {
    return RefusedException.of(
        "%s: the time %s of series %s %s",
        sent.place().apply(row),
        sent.times().get(row).label(),
        Text.quote(sent.id()),
        problemAndFix);
  }
}
