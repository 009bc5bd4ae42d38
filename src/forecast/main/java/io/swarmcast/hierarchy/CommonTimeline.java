package io.swarmcast.hierarchy;

import static java.util.Objects.requireNonNull;

import io.swarmcast.core.RefusedException;
import io.swarmcast.core.Text;
import io.swarmcast.series.Calendar;
import io.swarmcast.series.Covariate;
import io.swarmcast.series.Series;
import io.swarmcast.series.Timeline;
import io.swarmcast.stats.Vectors;
import java.time.DayOfWeek;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/**
 * The timeline on which a hierarchy's series are added up. Each keeps its own start, and all end
 * together.
 */
final class CommonTimeline {

  private static final List<DayOfWeek> EVERY_DAY = List.of(DayOfWeek.values());

  private final Calendar calendar;
  private final long step;
  private final long first;
  private final int length;

  CommonTimeline(List<Series> all) {
    Map<Timeline, List<Series>> kinds = new LinkedHashMap<>();
    for (Series one : all.stream().sorted(Comparator.comparing(Series::id)).toList()) {
      kinds.computeIfAbsent(kindOf(one.timeline()), unseen -> new ArrayList<>()).add(one);
    }
    Timeline usual =
        Collections.max(kinds.entrySet(), Comparator.comparingInt(kind -> kind.getValue().size()))
            .getKey();
    // An item that never sells on some weekdays has a calendar without them.
    boolean allByDay = kinds.keySet().stream().allMatch(CommonTimeline::isByDay);
    for (Map.Entry<Timeline, List<Series>> kind : kinds.entrySet()) {
      if (!allByDay && !kind.getKey().equals(usual)) {
        Series odd = kind.getValue().get(0);
        Series other = requireNonNull(kinds.get(usual)).get(0);
        throw RefusedException.of(
            "series %s (%s from %s) cannot be added to %s (%s from %s). Give a hierarchy's series the same periods, as with --aggregate sum and --frequency, or leave it out.",
            Text.quote(odd.id()),
            odd.timeline().frequency(),
            odd.timeline().label(0),
            Text.quote(other.id()),
            usual.frequency(),
            other.timeline().label(0));
      }
    }
    Set<DayOfWeek> open = EnumSet.noneOf(DayOfWeek.class);
    for (Timeline kind : kinds.keySet()) {
      open.addAll(kind.calendar() instanceof Calendar.Weekdays days ? days.open() : EVERY_DAY);
    }
    calendar =
        kinds.size() == 1
            ? usual.calendar()
            : open.size() == 7 ? new Calendar.Days() : new Calendar.Weekdays(List.copyOf(open));
    step = usual.step();
    first = all.stream().mapToLong(one -> tickOf(one, 0)).min().orElseThrow();
    long last = all.stream().mapToLong(one -> tickOf(one, one.length() - 1L)).max().orElseThrow();
    long steps = (last - first) / step + 1;
    if (steps > 20 * all.stream().mapToLong(Series::length).max().orElseThrow() + 1_000) {
      throw RefusedException.of(
          "the hierarchy's series lie too far apart to be added up, from %s to %s. Correct their times.",
          calendar.label(first), calendar.label(first + (steps - 1) * step));
    }
    length = (int) steps;
  }

  private static Timeline kindOf(Timeline timeline) {
    return new Timeline(
        timeline.calendar(), Math.floorMod(timeline.start(), timeline.step()), timeline.step());
  }

  private static boolean isByDay(Timeline kind) {
    return kind.step() == 1
        && (kind.calendar() instanceof Calendar.Days
            || kind.calendar() instanceof Calendar.Weekdays);
  }

  private long tickOf(Series series, long position) {
    Timeline own = series.timeline();
    return own.calendar().equals(calendar)
        ? own.start() + position * step
        : ((Calendar.Dates) calendar).tickOf(own.timeAt(position).toLocalDate());
  }

  int length() {
    return length;
  }

  /** The common timeline from a position on. */
  Timeline from(int position) {
    return new Timeline(calendar, first + position * step, step);
  }

  private int positionOf(Series series, long own) {
    return (int) ((tickOf(series, own) - first) / step);
  }

  private int stepsShort(Series series) {
    return length - 1 - positionOf(series, series.length() - 1L);
  }

  /** For how many of the last steps it is known to be discontinued. */
  int idleSteps(Series series) {
    return Math.max(0, stepsShort(series) - Hierarchy.MAX_LATE_STEPS);
  }

  /**
   * The series up to the common end. It is zero on days that its own calendar lacks, and once it
   * has been discontinued.
   */
  Series align(Series series, int ahead) {
    if (stepsShort(series) == 0 && series.timeline().calendar().equals(calendar)) {
      return series;
    }
    int start = positionOf(series, 0);
    double[] values = new double[length - start];
    double unreported = idleSteps(series) > 0 ? 0 : Double.NaN;
    Arrays.fill(values, values.length - stepsShort(series), values.length, unreported);
    IntStream.range(0, series.length())
        .forEach(t -> values[positionOf(series, t) - start] = series.value(t));
    Series aligned = Series.of(series.id(), from(start), values).with(series.covariates().events());
    for (Covariate column : series.covariates().columns()) {
      boolean isStatic = column.role() == Covariate.Role.STATIC;
      aligned = aligned.with(isStatic ? column : align(column, series, ahead));
    }
    return aligned;
  }

  private Covariate align(Covariate column, Series series, int ahead) {
    int start = positionOf(series, 0);
    boolean past = column.role() == Covariate.Role.PAST;
    int known = past ? series.length() : series.covariates().length(column);
    boolean reaches = !past && (stepsShort(series) > 0 || known >= series.length() + ahead);
    double[] moved = Vectors.filled(length - start + (reaches ? ahead : 0), Double.NaN);
    for (int t = 0; t < known && positionOf(series, t) - start < moved.length; t++) {
      moved[positionOf(series, t) - start] = series.covariates().at(column, t);
    }
    return column.withValues(moved);
  }

  List<String> notesOn(List<Series> all) {
    List<String> notes = new ArrayList<>();
    BiConsumer<String, Predicate<Series>> note =
        (text, holds) -> {
          List<String> ids = all.stream().filter(holds).map(one -> Text.quote(one.id())).toList();
          if (!ids.isEmpty()) {
            notes.add(text + ": " + Text.some(ids, 5) + ".");
          }
        };
    note.accept("Ended early, and so zero from then on", one -> idleSteps(one) > 0);
    note.accept(
        "Not reported up to the last period, and so estimated in their sums",
        one -> stepsShort(one) > 0 && idleSteps(one) == 0);
    note.accept(
        "With gaps, for which earlier values stand in within their sums",
        one -> one.gaps() > 0 && one.gaps() < one.length());
    return notes;
  }
}
