package io.swarmcast.service.datasets;

import io.swarmcast.live.Assembled;
import io.swarmcast.live.DatasetOptions;
import io.swarmcast.live.Follower;
import io.swarmcast.live.Layout;
import io.swarmcast.live.Ledger;
import io.swarmcast.live.Observation;
import io.swarmcast.service.store.ObservationStore;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;

/** One series' observations, which can be wound back to an earlier version and forward again. */
final class SeriesHistory {
  private final String id;
  private final Ledger ledger;

  /** By version, the rows that undo it. */
  private final NavigableMap<Long, byte[]> past = new TreeMap<>();

  /** By version, the rows that redo one that has been undone. */
  private final NavigableMap<Long, List<Observation>> undone = new TreeMap<>();

  SeriesHistory(
      String id, List<ObservationStore.Page> pages, List<ObservationStore.Revision> revisions) {
    this.id = id;
    ledger =
        new Ledger(pages.stream().flatMap(page -> Packing.rows(page.body()).stream()).toList());
    revisions.forEach(revision -> past.put(revision.version(), revision.body()));
  }

  String id() {
    return id;
  }

  Ledger ledger() {
    return ledger;
  }

  /** Those of the versions that were read with it which lie in a range, and changed it. */
  List<Long> versions(long after, long upTo) {
    return after >= upTo ? List.of() : List.copyOf(past.subMap(after, false, upTo, true).keySet());
  }

  /** Once, and no further than the versions that were read with it. */
  SeriesHistory rewindTo(long version) {
    past.tailMap(version, false)
        .descendingMap()
        .forEach(
            (later, rows) ->
                undone.put(
                    later,
                    ledger.restore(rows.length == 0 ? ledger.blanks() : Packing.rows(rows))));
    return this;
  }

  /** Winds it forward, and says what that changed. */
  Follower.Change advanceTo(long version, Layout layout, DatasetOptions options) {
    Map<Long, Observation> before = new HashMap<>();
    while (!undone.isEmpty() && undone.firstKey() <= version) {
      ledger
          .restore(undone.pollFirstEntry().getValue())
          .forEach(old -> before.putIfAbsent(old.time(), old));
    }
    return new Follower.Change(
        id,
        assembled(layout, options).orElse(null),
        ledger.valuesChangedSince(List.copyOf(before.values())));
  }

  Optional<Assembled> assembled(Layout layout, DatasetOptions options) {
    return Assembled.of(id, ledger.rows(), layout, options);
  }
}
