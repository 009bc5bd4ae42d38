package io.swarmcast.service.datasets;

import io.swarmcast.core.RefusedException;
import io.swarmcast.io.read.Reading;
import io.swarmcast.job.JobSpec;
import io.swarmcast.live.Assembled;
import io.swarmcast.live.DatasetOptions;
import io.swarmcast.series.Series;
import io.swarmcast.service.jobs.DatasetSnapshots;
import io.swarmcast.service.jobs.StoredSpec;
import io.swarmcast.service.store.ObservationStore;
import io.swarmcast.stats.Indices;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Reads the histories of datasets, as they stand or as they stood at a version. */
public record Histories(Datasets datasets, ObservationStore store) implements DatasetSnapshots {
  /** So many series are in the heap as rows at once. */
  static final int CHUNK = 100;

  /** In the order of the ids. They can be wound back as far as the version {@code since}. */
  List<SeriesHistory> read(String dataset, List<String> ids, long since) {
    Map<String, List<ObservationStore.Page>> pages =
        store.pages(dataset, ids).stream()
            .collect(Collectors.groupingBy(ObservationStore.Page::series));
    Map<String, List<ObservationStore.Revision>> revisions =
        store.revisions(dataset, ids, since).stream()
            .collect(Collectors.groupingBy(ObservationStore.Revision::series));
    return ids.stream()
        .map(
            id ->
                new SeriesHistory(
                    id, pages.getOrDefault(id, List.of()), revisions.getOrDefault(id, List.of())))
        .toList();
  }

  /** Each chunk is read when its turn comes. */
  Stream<SeriesHistory> at(String dataset, List<String> ids, long version) {
    return Indices.chunks(ids, CHUNK)
        .flatMap(chunk -> read(dataset, chunk, version).stream())
        .map(history -> history.rewindTo(version));
  }

  List<String> allIds(String dataset) {
    return store.allSeries(dataset).stream().map(ObservationStore.SeriesRow::id).toList();
  }

  /** All that have values. */
  List<Series> seriesAt(Dataset dataset, long version, DatasetOptions options) {
    return at(dataset.id(), allIds(dataset.id()), version)
        .flatMap(history -> history.assembled(dataset.layout(), options).stream())
        .map(Assembled::series)
        .toList();
  }

  @Override
  public Reading read(StoredSpec.Snapshot snapshot, JobSpec spec) {
    Dataset dataset =
        datasets
            .withId(snapshot.id())
            .orElseThrow(
                () -> RefusedException.of("the dataset %s has been deleted.", snapshot.name()));
    DatasetOptions now = dataset.options();
    List<Series> series =
        seriesAt(
            dataset,
            snapshot.version(),
            new DatasetOptions(
                spec.with(now.spec().planning()), now.events(), now.alertLevel(), now.maxGap()));
    return new Reading(
        snapshot.name(),
        series,
        Map.of("format", "a dataset at version " + snapshot.version()),
        List.of(),
        List.of(),
        0);
  }
}
