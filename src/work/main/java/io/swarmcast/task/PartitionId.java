package io.swarmcast.task;

/**
 * Names a partition of a job's series: the number of its {@link Origin}, and its place among those
 * read from there.
 */
public record PartitionId(int origin, int index) {
  /** Stands for the reading of an origin, which finds its partitions. */
  public static PartitionId whole(int origin) {
    return new PartitionId(origin, -1);
  }

  public boolean isWhole() {
    return index < 0;
  }
}
