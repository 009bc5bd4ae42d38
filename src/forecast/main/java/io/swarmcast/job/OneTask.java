package io.swarmcast.job;

import io.swarmcast.task.Plan;
import io.swarmcast.task.Task;
import io.swarmcast.task.WorkUnit;

/** A unit of work that is a single task. */
record OneTask<T>(String subject, Task<T> task) implements WorkUnit<T> {
  @Override
  public Plan<T> plan() {
    return Plan.run(task);
  }
}
