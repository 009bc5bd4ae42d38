package io.swarmcast.live;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;

/** The observations of one series, or those from some time on, while they are changed. */
public final class Ledger {
  private final NavigableMap<Long, Observation> byTime = new TreeMap<>();

  public Ledger(Collection<Observation> observations) {
    observations.forEach(this::put);
  }

  /** Returns the rows that changed, as they were before. One that was absent is blank. */
  public List<Observation> revise(List<Observation> rows) {
    List<Observation> before = new ArrayList<>();
    for (Observation row : rows) {
      Observation old = at(row.time());
      Observation revised = old.revisedBy(row);
      if (!revised.equals(old)) {
        before.add(old);
        put(revised);
      }
    }
    return before;
  }

  /**
   * Puts rows in the place of those of their times, and returns those. It undoes a {@link #revise},
   * or an undoing.
   */
  public List<Observation> restore(List<Observation> rows) {
    List<Observation> replaced = rows.stream().map(row -> at(row.time())).toList();
    rows.forEach(this::put);
    return replaced;
  }

  /** The times at which its value is no longer that of these earlier rows. */
  public long[] valuesChangedSince(List<Observation> before) {
    return before.stream()
        .filter(old -> Double.compare(old.value(), at(old.time()).value()) != 0)
        .mapToLong(Observation::time)
        .toArray();
  }

  private Observation at(long time) {
    return requireNonNullElse(byTime.get(time), Observation.blank(time));
  }

  private void put(Observation row) {
    if (row.isBlank()) {
      byTime.remove(row.time());
    } else {
      byTime.put(row.time(), row);
    }
  }

  /** In the order of their times. */
  public List<Observation> rows() {
    return List.copyOf(byTime.values());
  }

  /** Blank rows for all its times, which is what it was before its first rows came. */
  public List<Observation> blanks() {
    return byTime.keySet().stream().map(Observation::blank).toList();
  }
}
