package io.swarmcast.service.datasets;

import static java.util.Objects.requireNonNull;

import io.swarmcast.core.Abandoned;
import io.swarmcast.io.read.rows.RowBatch;
import io.swarmcast.live.Arrival;
import io.swarmcast.live.Layout;
import io.swarmcast.live.Ledger;
import io.swarmcast.live.Observation;
import io.swarmcast.live.Span;
import io.swarmcast.series.SeriesRows;
import io.swarmcast.service.jobs.Json;
import io.swarmcast.service.store.DatasetRow;
import io.swarmcast.service.store.DatasetStore;
import io.swarmcast.service.store.ObservationStore;
import io.swarmcast.stats.Indices;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.ToLongFunction;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/**
 * The arrivals for one dataset in one transaction. Each is checked as a whole, and all are then
 * written together.
 */
final class Staging {
  /**
   * Few enough that a new value rewrites little, and enough that a history is a few rows of the
   * database.
   */
  private static final int ROWS_A_PAGE = 128;

  /**
   * What one request or record brings. Its {@code arrivals} follow each other, and make one
   * version.
   */
  record Delivery(List<Arrival> arrivals, String author) {}

  /** {@code rows} are those of a series before the delivery at an index changed them. */
  private record Undo(int delivery, String series, byte[] rows) {}

  private final ObservationStore.Writing writing;
  private final Dataset dataset;
  private final Map<String, Optional<ObservationStore.SeriesRow>> series = new HashMap<>();
  private final List<Delivery> deliveries = new ArrayList<>();
  private Layout layout;
  private int count;

  Staging(ObservationStore.Writing writing, Dataset dataset) {
    this.writing = writing;
    this.dataset = dataset;
    layout = dataset.layout();
    count = dataset.row().series();
  }

  Dataset dataset() {
    return dataset;
  }

  Layout layout() {
    return layout;
  }

  /** Looks several series up in one query. */
  void expect(Collection<String> ids) {
    List<String> unseen =
        ids.stream()
            .filter(id -> !series.containsKey(id) && id.length() <= Arrival.MAX_ID_LENGTH)
            .toList();
    unseen.forEach(id -> series.put(id, Optional.empty()));
    writing.series(dataset.id(), unseen).forEach(row -> series.put(row.id(), Optional.of(row)));
  }

  /**
   * Refuses all of the batches if any row does not fit. Nothing counts until it is {@link
   * #accept}ed.
   */
  Delivery check(List<RowBatch> batches, String author) {
    List<Arrival> arrivals = new ArrayList<>();
    Map<String, Span> spans = new LinkedHashMap<>();
    for (RowBatch given : batches) {
      RowBatch batch =
          SharedRows.spread(given, () -> allIds(spans.keySet()), dataset.options().settings());
      expect(batch.series().stream().map(SeriesRows::id).toList());
      Arrival arrival =
          Arrival.of(
              batch,
              arrivals.isEmpty() ? layout : arrivals.get(arrivals.size() - 1).layout(),
              dataset.options(),
              id ->
                  spans.containsKey(id)
                      ? spans.get(id)
                      : find(id).map(Staging::spanOf).orElse(null));
      arrivals.add(arrival);
      spans.putAll(arrival.spans());
      Arrival.checkSeriesCount(
          count + spans.keySet().stream().filter(id -> find(id).isEmpty()).count(),
          batch.name(),
          dataset.options().settings());
    }
    return new Delivery(arrivals, author);
  }

  private List<String> allIds(Set<String> fresh) {
    return Stream.of(
            writing.allSeries(dataset.id()).stream().map(ObservationStore.SeriesRow::id),
            series.values().stream().flatMap(Optional::stream).map(ObservationStore.SeriesRow::id),
            fresh.stream())
        .flatMap(ids -> ids)
        .distinct()
        .toList();
  }

  private Optional<ObservationStore.SeriesRow> find(String id) {
    return series.getOrDefault(id, Optional.empty());
  }

  static Span spanOf(ObservationStore.SeriesRow row) {
    return new Span(row.firstTime(), row.lastValueTime());
  }

  void accept(Delivery delivery) {
    deliveries.add(delivery);
    for (Arrival arrival : delivery.arrivals) {
      layout = arrival.layout();
      arrival
          .spans()
          .forEach(
              (id, span) ->
                  series.put(
                      id,
                      Optional.of(
                          new ObservationStore.SeriesRow(
                              id,
                              find(id)
                                  .map(ObservationStore.SeriesRow::place)
                                  .orElseGet(() -> count++),
                              span.first(),
                              span.lastValue()))));
    }
  }

  /** What the deliveries have changed, while they are written. */
  private final class Tally {
    final List<Undo> undos = new ArrayList<>();
    final long[] rows = new long[deliveries.size()];
    long values;
  }

  /** Writes them all. A delivery that changes nothing gets no version. */
  Receipt write() {
    Map<String, List<Integer>> byId = new LinkedHashMap<>();
    for (int at = 0; at < deliveries.size(); at++) {
      for (String id :
          deliveries.get(at).arrivals.stream()
              .flatMap(arrival -> arrival.rows().keySet().stream())
              .distinct()
              .toList()) {
        byId.computeIfAbsent(id, unseen -> new ArrayList<>()).add(at);
      }
    }
    Tally tally = new Tally();
    Indices.chunks(List.copyOf(byId.keySet()), Histories.CHUNK)
        .forEach(chunk -> revise(chunk, byId, tally));
    DatasetRow before = dataset.row();
    long[] versions = new long[deliveries.size()];
    List<DatasetStore.Change> changes = new ArrayList<>();
    for (int at = 0; at < versions.length; at++) {
      if (tally.rows[at] > 0) {
        versions[at] = before.version() + changes.size() + 1;
        changes.add(
            new DatasetStore.Change(
                before.touches() + changes.size() + 1,
                versions[at],
                "observations",
                tally.rows[at],
                deliveries.get(at).author,
                Instant.now()));
      }
    }
    long version = before.version() + changes.size();
    if (!changes.isEmpty()) {
      writing.save(
          dataset.id(),
          new ObservationStore.Totals(
              Json.text(StoredLayout.of(layout)),
              version,
              before.touches() + changes.size(),
              before.values() + tally.values,
              count),
          byId.keySet().stream().map(id -> find(id).orElseThrow()).toList(),
          tally.undos.stream()
              .map(
                  undo ->
                      new ObservationStore.Revision(
                          undo.series, versions[undo.delivery], undo.rows))
              .toList(),
          changes);
    }
    return new Receipt(version, byId.size(), LongStream.of(tally.rows).sum());
  }

  private void revise(List<String> ids, Map<String, List<Integer>> byId, Tally tally) {
    Abandoned.check();
    Map<String, Map<Integer, List<Observation>>> sent = new HashMap<>();
    for (String id : ids) {
      for (int at : requireNonNull(byId.get(id))) {
        sent.computeIfAbsent(id, unseen -> new TreeMap<>())
            .put(
                at,
                deliveries.get(at).arrivals.stream()
                    .flatMap(arrival -> arrival.rows().getOrDefault(id, List::of).get().stream())
                    .toList());
      }
    }
    ToLongFunction<String> earliest =
        id ->
            requireNonNull(sent.get(id)).values().stream()
                .flatMap(List::stream)
                .mapToLong(Observation::time)
                .min()
                .orElseThrow();
    Map<String, List<ObservationStore.Page>> stored =
        writing
            .pages(dataset.id(), ids, ids.stream().mapToLong(earliest).min().orElseThrow())
            .stream()
            .collect(Collectors.groupingBy(ObservationStore.Page::series));
    List<ObservationStore.Page> old = new ArrayList<>();
    List<ObservationStore.Page> fresh = new ArrayList<>();
    for (String id : ids) {
      long from = earliest.applyAsLong(id);
      List<ObservationStore.Page> pages =
          stored.getOrDefault(id, List.of()).stream().filter(page -> page.end() > from).toList();
      Ledger ledger =
          new Ledger(pages.stream().flatMap(page -> Packing.rows(page.body()).stream()).toList());
      if (revise(id, ledger, pages.isEmpty(), requireNonNull(sent.get(id)), tally)) {
        old.addAll(pages);
        fresh.addAll(paged(id, ledger.rows()));
      }
    }
    writing.replacePages(dataset.id(), old, fresh);
  }

  /** True if anything changed. */
  private static boolean revise(
      String id, Ledger ledger, boolean isNew, Map<Integer, List<Observation>> sent, Tally tally) {
    boolean changed = false;
    for (Map.Entry<Integer, List<Observation>> delivery : sent.entrySet()) {
      // A time may stand in two files of a delivery, and its first undoing counts.
      Map<Long, Observation> first = new LinkedHashMap<>();
      ledger.revise(delivery.getValue()).forEach(row -> first.putIfAbsent(row.time(), row));
      List<Observation> before = List.copyOf(first.values());
      if (!before.isEmpty()) {
        tally.undos.add(
            new Undo(
                delivery.getKey(), id, isNew && !changed ? new byte[0] : Packing.rows(before)));
        tally.rows[delivery.getKey()] += before.size();
        tally.values += ledger.valuesChangedSince(before).length;
        changed = true;
      }
    }
    return changed;
  }

  /** The last page has no end, and is there even if it is empty. */
  private static List<ObservationStore.Page> paged(String id, List<Observation> rows) {
    List<ObservationStore.Page> pages = new ArrayList<>();
    for (int from = 0; from == 0 || from < rows.size(); from += ROWS_A_PAGE) {
      int to = Math.min(rows.size(), from + ROWS_A_PAGE);
      pages.add(
          new ObservationStore.Page(
              id,
              to == rows.size() ? Long.MAX_VALUE : rows.get(to).time(),
              Packing.rows(rows.subList(from, to))));
    }
    return pages;
  }
}
