package io.swarmcast.io.read.rows;

import io.swarmcast.core.Settings;
import io.swarmcast.core.setting.InputSettings;
import io.swarmcast.io.read.assembly.TableReader;
import io.swarmcast.io.read.layout.Observations;
import io.swarmcast.io.read.options.ReadOptions;
import io.swarmcast.io.read.time.Ticks;
import io.swarmcast.series.Calendar;
import io.swarmcast.series.Moment;
import io.swarmcast.series.SeriesRows;
import io.swarmcast.series.Timeline;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/** The calendar that some rows suggest for a whole dataset. */
public record CalendarGuess(Ticks ticks) {

  /**
   * By the rules by which a file's series get theirs. Empty if the times have no regular frequency.
   */
  public static Optional<CalendarGuess> of(List<SeriesRows> all, Settings settings) {
    ReadOptions options =
        ReadOptions.from(
            settings.with(InputSettings.DUPLICATES, "last").with(InputSettings.AGGREGATE, "none"));
    SeriesRows longest = Collections.max(all, Comparator.comparingInt(SeriesRows::size));
    Ticks own = ticksOf(longest.times(), longest.values(), options);
    // One shop's closed days or hours are not those of all.
    if (all.size() > 1 && (!own.isRegular() || hasClosedTimes(own.calendar()))) {
      List<Moment> any = all.stream().flatMap(one -> one.times().stream()).distinct().toList();
      own = ticksOf(any, new double[any.size()], options);
    }
    return own.isRegular() || options.frequency() != null
        ? Optional.of(new CalendarGuess(own))
        : Optional.empty();
  }

  private static boolean hasClosedTimes(Calendar calendar) {
    return calendar instanceof Calendar.Weekdays
        || (calendar instanceof Calendar.Sessions open && open.slots() > 1);
  }

  private static Ticks ticksOf(List<Moment> times, double[] values, ReadOptions options) {
    return TableReader.calendarOf(
        new Observations("", Tables.times(times), values, row -> "", row -> "", row -> row, false),
        options);
  }

  public Timeline timeline() {
    return new Timeline(ticks.calendar(), ticks.ticks()[0], ticks.step());
  }

  /** True if there is a row for nearly every time, and at least so many. */
  public boolean isFull(int rows) {
    return ticks.ticks().length >= rows && ticks.fill() >= Ticks.NEARLY_FULL;
  }
}
