package io.swarmcast.task;

import java.util.List;

/** What the coordinator wants to know of a partition. It is a record, and so is its answer. */
public interface Question<A, S> {
  /** {@code late} is true once the job's time is up. */
  Workflow<S> answer(List<A> items, boolean late);
}
