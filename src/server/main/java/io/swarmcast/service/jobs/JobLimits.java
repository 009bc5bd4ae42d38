package io.swarmcast.service.jobs;

import io.swarmcast.core.Settings;
import io.swarmcast.service.store.Database;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * The {@code service} settings that bound jobs.
 *
 * @param memory the bytes of heap that running jobs may need together
 * @param reserve the bytes that must stay free on the disk
 * @param retention null to keep ended jobs for ever
 */
public record JobLimits(
    int maxUnfinished,
    int maxRunning,
    int maxStalls,
    long memory,
    long reserve,
    Duration lease,
    @Nullable Duration retention) {
  /** What the service needs with no job. */
  private static final long BASE_BYTES = 40_000_000;

  /** The rest is for requests and for the collector. */
  private static final double HEAP_SHARE = 0.75;

  /** The heap in which a job of this size would be accepted. */
  static long heapFor(long memory) {
    return (long) (memory / HEAP_SHARE) + BASE_BYTES;
  }

  public static JobLimits from(Settings settings) {
    return new JobLimits(
        settings.integer("service.max-queued", 1, 1_000_000),
        settings.integer("service.max-running", 1, 1_000),
        settings.integer("service.max-restarts", 1, 1_000_000),
        settings.flag("service.check-memory")
            ? (long) (HEAP_SHARE * (Runtime.getRuntime().maxMemory() - BASE_BYTES))
            : Long.MAX_VALUE,
        settings.whole("service.min-free-megabytes", 0, 1_000_000_000) * 1_000_000,
        Database.leaseOf(settings),
        settings.text("service.retention").equals("forever")
            ? null
            : settings.duration("service.retention"));
  }
}
