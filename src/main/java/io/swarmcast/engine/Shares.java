package io.swarmcast.engine;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** How much of the pool each job has had, which decides the job that the express workers serve. */
final class Shares {
  private static final class Share {
    private long nanos;
    private int open;
  }

  private final Map<Long, Share> byJob = new HashMap<>();

  void opened(long job) {
    byJob.computeIfAbsent(job, key -> new Share()).open++;
  }

  void closed(long job, long nanos) {
    Share share = requireNonNull(byJob.get(job));
    share.open--;
    share.nanos += nanos;
  }

  void drop(long job) {
    byJob.remove(job);
  }

  /**
   * Of several jobs with open tasks, the one that has had least, if that is under a bound; else
   * null.
   */
  @Nullable Long leastServed(long mostNanos) {
    Long least = null;
    long leastNanos = mostNanos;
    int active = 0;
    for (Map.Entry<Long, Share> entry : byJob.entrySet()) {
      if (entry.getValue().open > 0) {
        active++;
        if (entry.getValue().nanos < leastNanos) {
          least = entry.getKey();
          leastNanos = entry.getValue().nanos;
        }
      }
    }
    return active > 1 ? least : null;
  }
}
