package io.swarmcast.job;

import io.swarmcast.backtest.Backtest;
import io.swarmcast.core.setting.MachineSettings;
import java.util.ArrayList;
import java.util.List;

/**
 * How a job's series are cut into partitions. It follows from the job alone, so stored work stays
 * good when nodes come and go.
 *
 * @param fixed the series in each; 0 to choose
 * @param weightOfResults what the results of one series add to its values
 */
public record PartitionSize(int fixed, long weightOfResults) {
  /** Enough for any cluster to end evenly, and few enough that their messages cost nothing. */
  private static final int WANTED = 256;

  private static final int MAX_SERIES = 500;

  /** In numbers. The few partitions that a node works on at once must fit a small heap. */
  private static final long MAX_WEIGHT = 250_000;

  /** A heavier job's partitions rest on the disk. */
  private static final long MAX_WEIGHT_IN_THE_HEAP = 1_000_000;

  private static final int PARTITIONS_AT_ONCE = 8;

  /** A forecast step has its scales and spreads, and those of the hold-out. */
  private static final int NUMBERS_A_STEP = 8;

  public static PartitionSize of(JobSpec spec) {
    Backtest backtest = Backtest.from(spec.settings());
    long forecasts =
        spec.kind() == JobSpec.Kind.EVALUATE
            ? (spec.methods().size() + 1L) * backtest.usualWindows() * backtest.repeats()
            : 1;
    return new PartitionSize(
        spec.settings().get(MachineSettings.ENGINE_PARTITION_SIZE).orElse(0),
        NUMBERS_A_STEP * forecasts * spec.horizon());
  }

  private long weightOf(InputSeries one) {
    return one.parts().values().length * (1L + one.parts().covariates().columns().size())
        + weightOfResults;
  }

  /** Cuts one of about so many equal {@code shares} of a job's series. */
  public List<List<InputSeries>> cut(List<InputSeries> series, int shares) {
    long most =
        fixed > 0 ? fixed : Math.min(MAX_SERIES, 1 + (long) series.size() * shares / WANTED);
    List<List<InputSeries>> partitions = new ArrayList<>();
    long weight = 0;
    for (InputSeries one : series) {
      if (partitions.isEmpty()
          || partitions.get(partitions.size() - 1).size() == most
          || (fixed == 0 && weight + weightOf(one) > MAX_WEIGHT)) {
        partitions.add(new ArrayList<>());
        weight = 0;
      }
      partitions.get(partitions.size() - 1).add(one);
      weight += weightOf(one);
    }
    return partitions;
  }

  /** About how many series with so many values a node of a few threads has in its heap. */
  long seriesAtOnce(long values) {
    return PARTITIONS_AT_ONCE * (fixed > 0 ? fixed : 1 + MAX_WEIGHT / (values + weightOfResults));
  }

  boolean isLarge(List<InputSeries> series) {
    return series.stream().mapToLong(this::weightOf).sum() > MAX_WEIGHT_IN_THE_HEAP;
  }
}
