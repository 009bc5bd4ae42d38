package io.swarmcast.engine;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The jobs that have tasks in the pool: which gets the express workers, and how long their tasks
 * take.
 */
final class ActiveJobs {
  /** How many units a stage has, and how many threads one of them can keep busy. */
  record StageShape(int units, int parallelism) {
    static final StageShape NONE = new StageShape(0, Integer.MAX_VALUE);
  }

  private static final class Entry {
    private final long since = System.nanoTime();
    private final Map<Class<?>, Long> recentNanos = new HashMap<>();
    private int open;
    private StageShape stage = StageShape.NONE;
  }

  /** In the order of their first tasks. */
  private final Map<Long, Entry> byJob = new LinkedHashMap<>();

  void opened(long job) {
    byJob.computeIfAbsent(job, key -> new Entry()).open++;
  }

  void entered(long job, StageShape stage) {
    byJob.computeIfAbsent(job, key -> new Entry()).stage = stage;
  }

  StageShape stageOf(long job) {
    Entry entry = byJob.get(job);
    return entry == null ? StageShape.NONE : entry.stage;
  }

  void closed(QueuedTask queuedTask, long nanos) {
    Entry entry = requireNonNull(byJob.get(queuedTask.job()));
    entry.open--;
    entry.recentNanos.merge(queuedTask.kind(), nanos, (mean, last) -> (7 * mean + last) / 8);
  }

  /** What the job's tasks of this kind have taken of late; 0 before the first has ended. */
  long expectedNanos(QueuedTask queuedTask) {
    return requireNonNull(byJob.get(queuedTask.job()))
        .recentNanos
        .getOrDefault(queuedTask.kind(), 0L);
  }

  void drop(long job) {
    byJob.remove(job);
  }

  /** Of several jobs with open tasks, the newest, unless it is older than a bound; else null. */
  @Nullable Long newest(long maxNanos) {
    Map.Entry<Long, Entry> newest = null;
    int active = 0;
    for (Map.Entry<Long, Entry> entry : byJob.entrySet()) {
      if (entry.getValue().open > 0) {
        active++;
        newest = entry;
      }
    }
    return newest != null && active > 1 && System.nanoTime() - newest.getValue().since < maxNanos
        ? newest.getKey()
        : null;
  }
}
