package io.swarmcast.pipeline;

/**
 * What the splits that learn from each other have in common. Cohorts stay apart, since a later
 * one's values would tell an earlier one its future.
 */
record GroupKey(int cohort, String frequency, int season) {
  /** A group, for the method at a position among the job's. */
  record ForMethod(GroupKey group, int method) {}

  static GroupKey of(Split split, int season) {
    return new GroupKey(split.cohort(), split.observed().timeline().frequency(), season);
  }

  /** The wider group that shares a hold-out and a calibration. */
  static GroupKey ofAnySeason(Split split) {
    return of(split, 0);
  }
}
