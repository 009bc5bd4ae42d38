package io.swarmcast.task;

import java.util.List;

/**
 * Changes the items of a partition, on the node that holds them. It is a record, and what is large
 * in it is a shared value, which each node gets once.
 */
public interface Move<A, B> {
  /** {@code late} is true once the job's time is up. */
  Workflow<List<B>> apply(List<A> items, boolean late);

  /** True if the node is to keep what it gives. Otherwise it is made again for each question. */
  default boolean isWorthKeeping() {
    return false;
  }

  /** The form in which it goes to another node. */
  default Move<A, B> portable() {
    return this;
  }
}
