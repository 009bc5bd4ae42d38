package io.swarmcast.task;

import io.swarmcast.kernel.Workspace;

/**
 * A piece of heavy work. It is a value whose result depends on nothing else, so it can be cached,
 * retried or moved. Implementations are records, and equal tasks are run once for a series.
 */
public non-sealed interface Task<R> extends Work {
  R run(Workspace workspace);

  /** Roughly the memory that a run needs. Only tasks that can need megabytes have to say. */
  default long workingBytes() {
    return 0;
  }
}
