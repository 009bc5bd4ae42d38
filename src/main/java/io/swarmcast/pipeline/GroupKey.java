package io.swarmcast.pipeline;

/** What the splits that share a pooled model have in common. */
record GroupKey(int window, String frequency, int season) {
  static GroupKey of(Split split, int season) {
    return new GroupKey(split.window(), split.observed().timeline().frequency(), season);
  }
}
