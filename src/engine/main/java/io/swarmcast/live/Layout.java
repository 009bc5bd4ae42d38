package io.swarmcast.live;

import static java.util.Objects.requireNonNull;

import io.swarmcast.io.read.rows.Columns;
import io.swarmcast.io.write.OutputRow;
import io.swarmcast.series.Calendar;
import io.swarmcast.series.Moment;
import io.swarmcast.series.Timeline;
import io.swarmcast.stats.Indices;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * What a dataset has learned of its data's form.
 *
 * @param calendar null until enough times have come to tell it
 * @param early the times that have come until then
 * @param snaps true if the first times lay a little off the calendar, so that later ones may too
 * @param columns null until rows have come
 * @param covariates in the order of an {@link Observation}'s cells
 * @param latest the time of the last value of any series
 */
public record Layout(
    @Nullable Timeline calendar,
    List<Moment> early,
    boolean snaps,
    @Nullable Columns columns,
    List<Column> covariates,
    long latest) {
  /** Stands for a time where there is none. */
  public static final long NEVER = Long.MIN_VALUE;

  public static final Layout EMPTY = new Layout(null, List.of(), false, null, List.of(), NEVER);

  /** A covariate, and whether its cells are labels or numbers. */
  public record Column(String name, boolean labelled) {}

  public Map<String, Boolean> labelled() {
    return covariates.stream().collect(Collectors.toMap(Column::name, Column::labelled));
  }

  /** -1 for a covariate that no row has had. */
  public int cellOf(String covariate) {
    return Indices.first(0, covariates.size(), at -> covariates.get(at).name.equals(covariate));
  }

  /**
   * The times of a series that has a row at {@code time}. One shop's weeks may end on Sunday, and
   * another's on Monday.
   */
  Timeline timelineAt(long time, boolean sharesPeriods) {
    Timeline all = requireNonNull(calendar);
    if (sharesPeriods || snaps || all.step() == 1 || all.calendar() instanceof Calendar.Clock) {
      return all.from(all.nearest(time));
    }
    Timeline ticks = new Timeline(all.calendar(), all.start(), 1);
    return new Timeline(all.calendar(), all.start() + ticks.nearest(time), all.step());
  }

  /** A stored time as a table's cell, of the type that a forecast's times have. */
  public Object cellAt(long time) {
    return calendar != null
        ? OutputRow.time(timelineAt(time, false), 0)
        : new Moment(early.isEmpty() || early.get(0).dated(), time, Moment.NO_OFFSET).label();
  }
}
