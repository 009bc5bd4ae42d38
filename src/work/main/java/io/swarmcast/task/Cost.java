package io.swarmcast.task;

/** The CPU time of some tasks. */
public record Cost(long nanos, int tasks) {
  public static final Cost NONE = new Cost(0, 0);

  public Cost plus(Cost other) {
    return new Cost(nanos + other.nanos, tasks + other.tasks);
  }

  public Cost sharedBy(int series) {
    return new Cost(nanos / series, tasks / series);
  }
}
