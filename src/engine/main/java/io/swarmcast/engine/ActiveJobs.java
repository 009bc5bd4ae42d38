package io.swarmcast.engine;

import static java.util.Objects.requireNonNull;

import io.swarmcast.task.StageWork;
import io.swarmcast.task.Visit;
import io.swarmcast.task.WorkUnit;
import java.util.HashMap;
import java.util.IntSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The jobs that have tasks in the pool: which gets the express workers, and how long their tasks
 * take.
 */
final class ActiveJobs {
  /**
   * The series in all the partitions of a stage, and in the largest. None if it has only units, or
   * reads the partitions.
   */
  record StageShape(int series, int seriesEach) {
    static final StageShape NONE = new StageShape(0, 1);

    static StageShape of(List<? extends StageWork<?>> stage) {
      IntSummaryStatistics sizes =
          stage.stream()
              .filter(work -> work instanceof Visit<?> visit && !visit.partition().isWhole())
              .mapToInt(StageWork::size)
              .summaryStatistics();
      return new StageShape((int) sizes.getSum(), Math.max(1, sizes.getMax()));
    }
  }

  private static final class Entry {
    private final long since = System.nanoTime();
    private final Map<Class<?>, Long> recentNanos = new HashMap<>();
    private int open;
    private int freeUnits;
    private int parallelism;
    private StageShape stage = StageShape.NONE;
  }

  /** In the order of their first tasks. */
  private final Map<Long, Entry> byJob = new LinkedHashMap<>();

  void opened(long job) {
    byJob.computeIfAbsent(job, key -> new Entry()).open++;
  }

  void entered(long job, StageShape stage) {
    Entry entry = byJob.computeIfAbsent(job, key -> new Entry());
    entry.stage = stage;
    entry.recentNanos.remove(Visit.class);
  }

  /** Counts a unit that any node may have, until it ends. */
  void offered(QueuedTask unit) {
    Entry entry = requireNonNull(byJob.get(unit.job()));
    int own = ((WorkUnit<?>) unit.request().task()).parallelism();
    entry.parallelism = entry.freeUnits++ == 0 ? own : Math.max(own, entry.parallelism);
    unit.setFree();
  }

  int freeUnitsOf(long job) {
    Entry entry = byJob.get(job);
    return entry == null ? 0 : entry.freeUnits;
  }

  /** How many threads one of its free units can keep busy. */
  int parallelismOf(long job) {
    return requireNonNull(byJob.get(job)).parallelism;
  }

  long expectedNanosOfVisits(long job) {
    Entry entry = byJob.get(job);
    return entry == null ? 0 : entry.recentNanos.getOrDefault(Visit.class, 0L);
  }

  StageShape stageOf(long job) {
    Entry entry = byJob.get(job);
    return entry == null ? StageShape.NONE : entry.stage;
  }

  void closed(QueuedTask queuedTask, long nanos) {
    Entry entry = requireNonNull(byJob.get(queuedTask.job()));
    entry.open--;
    entry.freeUnits -= queuedTask.isFree() ? 1 : 0;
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
