package io.swarmcast.task;

import java.util.Optional;

/** One of the independent pieces of a stage. */
public sealed interface StageWork<T> extends Work permits WorkUnit, Visit {
  /** The series, group or partition that it works on, for people. */
  String subject();

  /** What it counts for in a job's progress. */
  default int size() {
    return 1;
  }

  /** What is done in its place once the job's time is up; without any, it is left out. */
  default Optional<StageWork<T>> whenLate() {
    return Optional.empty();
  }
}
