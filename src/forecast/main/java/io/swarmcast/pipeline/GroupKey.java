package io.swarmcast.pipeline;

/** What the splits that share a pooled model have in common. */
record GroupKey(int cohort, String frequency, int season) {
  static GroupKey of(Split split, int season) {
    return new GroupKey(split.cohort(), split.observed().timeline().frequency(), season);
  }
}
