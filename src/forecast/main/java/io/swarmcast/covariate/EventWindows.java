package io.swarmcast.covariate;

import static java.util.Objects.requireNonNull;

import io.swarmcast.series.Event;
import io.swarmcast.series.History;
import io.swarmcast.series.Periods;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;

/** The predictors of events: their own days, their run-ups and their aftermaths. */
public final class EventWindows {
  private static final int MAX_EVENTS = 60;

  /** As wide as the steps can tell apart. */
  private static final int[][] BY_DAY = {{-1, -1}, {-7, -2}, {1, 1}, {2, 6}};

  private static final int[][] BY_WEEK = {{-7, -7}, {-14, -14}, {-5, -1}, {7, 7}};
  private static final int[][] BY_MONTH = {{-7, -1}, {-14, -1}, {1, 7}};

  private final Map<String, List<Event>> byName;
  private final Map<LocalDate, List<String>> namesByDay = new HashMap<>();

  private EventWindows(History history, List<String> names) {
    Set<String> wanted = Set.copyOf(names);
    byName =
        history.covariates().events().stream()
            .filter(event -> wanted.contains(event.name()))
            .collect(Collectors.groupingBy(Event::name));
    for (String name : names) {
      for (Event event : requireNonNull(byName.get(name))) {
        if (event.first().equals(event.last()) && !name.equals(Holidays.ANY_DAY_OFF)) {
          namesByDay.computeIfAbsent(event.first(), unseen -> new ArrayList<>()).add(name);
        }
      }
    }
  }

  /** The days of one event, or of all together if the name is empty. */
  public static Predictor ownDays(String name) {
    return new Predictor(Predictor.Kind.EVENT, name, "", 0, 0);
  }

  /** The commonest events within some histories, by name. */
  public static List<String> namesIn(List<History> histories) {
    Map<String, Integer> counts = new TreeMap<>();
    for (History history : histories) {
      if (!history.covariates().events().isEmpty()) {
        LocalDate first = history.timeline().timeAt(0).toLocalDate();
        LocalDate end = history.timeline().timeAt(history.length()).toLocalDate();
        history.covariates().events().stream()
            .filter(event -> !event.last().isBefore(first) && event.first().isBefore(end))
            .forEach(event -> counts.merge(event.name(), 1, Integer::sum));
      }
    }
    return Predictor.commonest(counts, MAX_EVENTS).toList();
  }

  /** For each event within a history, its own days and those around them. */
  public static List<Predictor> of(History history) {
    List<String> names = namesIn(List.of(history));
    if (names.isEmpty()) {
      return List.of();
    }
    int days = Periods.of(history.timeline(), 0, 1).days(0);
    EventWindows windows = new EventWindows(history, names);
    List<Predictor> all = new ArrayList<>();
    for (String name : names) {
      all.add(ownDays(name));
      for (int[] window : days == 1 ? BY_DAY : days < 28 ? BY_WEEK : BY_MONTH) {
        IntPredicate isFree = offset -> days > 1 || !windows.belongsToAnother(name, offset);
        all.addAll(stretches(name, window[0], window[1], isFree));
      }
    }
    return all;
  }

  /** What is left of a window between the days that are not free. */
  private static List<Predictor> stretches(String name, int from, int to, IntPredicate isFree) {
    List<Predictor> stretches = new ArrayList<>();
    for (int offset = from, start = from; offset <= to + 1; offset++) {
      if (offset > to || !isFree.test(offset)) {
        if (start < offset) {
          stretches.add(new Predictor(Predictor.Kind.EVENT, name, "", start, offset - 1));
        }
        start = offset + 1;
      }
    }
    return stretches;
  }

  /**
   * True if the day so far from an event is mostly another's own, as the day after Christmas Eve
   * is. No history can tell the two apart, and the day's effect is that event's. One that comes far
   * more often, such as a weekly market, shows its effect elsewhere.
   */
  private boolean belongsToAnother(String name, int offset) {
    List<Event> own = requireNonNull(byName.get(name));
    Map<String, Integer> met = new HashMap<>();
    for (Event event : own) {
      LocalDate day = (offset < 0 ? event.first() : event.last()).plusDays(offset);
      namesByDay.getOrDefault(day, List.of()).forEach(other -> met.merge(other, 1, Integer::sum));
    }
    met.remove(name);
    return met.entrySet().stream()
        .anyMatch(
            other ->
                2 * other.getValue() > own.size()
                    && 3 * other.getValue() >= requireNonNull(byName.get(other.getKey())).size());
  }
}
