package io.swarmcast.folder;

import io.swarmcast.core.Seed;
import io.swarmcast.core.Settings;
import io.swarmcast.io.location.Listing;
import io.swarmcast.io.read.Reading;
import io.swarmcast.io.read.SeriesReader;
import io.swarmcast.io.read.body.Contents;
import io.swarmcast.io.read.cell.Invisibles;
import io.swarmcast.job.InputSeries;
import io.swarmcast.job.PartitionSize;
import io.swarmcast.series.Series;
import io.swarmcast.task.Origin;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * Some files of a folder, which one node reads as one table and cuts into partitions.
 *
 * @param settings those of the job, and the coordinator's limits
 * @param shares about how many such groups the job has
 * @param only the hashes of the ids to keep, in ascending order; empty for all
 */
record FileGroup(
    Listing files, Map<String, String> settings, PartitionSize size, int shares, long[] only)
    implements Origin {
  /** A table takes about so much heap for each byte of a packed file. */
  private static final int HEAP_PER_BYTE = 20;

  /**
   * What the coordinator learns of a group.
   *
   * @param reading without the series
   * @param ids the hash of each series' id
   */
  record Account(Reading reading, long[] ids, int[] sizes) {}

  /** The same for ids that one table would take for one. */
  static long hashOf(String id) {
    return new Seed(0).with(Invisibles.canonical(id)).value();
  }

  @Override
  public long workingBytes() {
    return HEAP_PER_BYTE * files.bytes();
  }

  @Override
  public int fingerprint() {
    return Objects.hash(files.bytes(), size.fixed(), shares);
  }

  @Override
  public Contents read() {
    Reading reading = new SeriesReader(Settings.of(settings)).read(files);
    List<Series> series =
        reading.series().stream()
            .filter(one -> only.length == 0 || Arrays.binarySearch(only, hashOf(one.id())) >= 0)
            .toList();
    List<List<InputSeries>> partitions =
        size.cut(series.stream().map(Series::fromFirstValue).map(InputSeries::of).toList(), shares);
    return new Contents(
        partitions,
        new Account(
            new Reading(
                reading.name(),
                List.of(),
                reading.facts(),
                reading.notes(),
                reading.skipped(),
                reading.skippedCount()),
            series.stream().mapToLong(one -> hashOf(one.id())).toArray(),
            partitions.stream().mapToInt(List::size).toArray()));
  }
}
