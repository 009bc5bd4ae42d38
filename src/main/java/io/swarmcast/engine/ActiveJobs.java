package io.swarmcast.engine;

import static java.util.Objects.requireNonNull;

import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The jobs that have tasks in the pool, from which the one that gets the express workers is chosen.
 */
final class ActiveJobs {
  private static final class Entry {
    private final long since = System.nanoTime();
    private int open;
  }

  /** In the order of their first tasks. */
  private final Map<Long, Entry> byJob = new LinkedHashMap<>();

  void opened(long job) {
    byJob.computeIfAbsent(job, key -> new Entry()).open++;
  }

  void closed(long job) {
    requireNonNull(byJob.get(job)).open--;
  }

  void drop(long job) {
    byJob.remove(job);
  }

  /** Of several jobs with open tasks, the newest, unless it is older than a bound; else null. */
  @Nullable Long newest(long mostNanos) {
    Map.Entry<Long, Entry> newest = null;
    int active = 0;
    for (Map.Entry<Long, Entry> entry : byJob.entrySet()) {
      if (entry.getValue().open > 0) {
        active++;
        newest = entry;
      }
    }
    return newest != null && active > 1 && System.nanoTime() - newest.getValue().since < mostNanos
        ? newest.getKey()
        : null;
  }
}
