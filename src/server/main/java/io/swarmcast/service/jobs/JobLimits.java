package io.swarmcast.service.jobs;

import io.swarmcast.core.Settings;
import io.swarmcast.core.setting.MachineSettings;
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
    int maxEach,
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

  /** Xmx counts a survivor space that the heap cannot use. */
  private static final long USABLE_BYTES_A_MEGABYTE = 900_000;

  /** The heap with which a job of this size would be accepted. */
  static long megabytesOfXmx(long memory) {
    return ((long) (memory / HEAP_SHARE) + BASE_BYTES) / USABLE_BYTES_A_MEGABYTE;
  }

  public static JobLimits from(Settings settings) {
    return new JobLimits(
        settings.get(MachineSettings.SERVICE_MAX_QUEUED),
        settings
            .get(MachineSettings.SERVICE_MAX_QUEUED_EACH)
            .orElse(Math.max(1, settings.get(MachineSettings.SERVICE_MAX_QUEUED) / 2)),
        settings.get(MachineSettings.SERVICE_MAX_RUNNING),
        settings.get(MachineSettings.SERVICE_MAX_RESTARTS),
        settings.get(MachineSettings.SERVICE_CHECK_MEMORY)
            ? (long) (HEAP_SHARE * (Runtime.getRuntime().maxMemory() - BASE_BYTES))
            : Long.MAX_VALUE,
        settings.get(MachineSettings.SERVICE_MIN_FREE_MEGABYTES) * 1_000_000L,
        Database.leaseOf(settings),
        settings.get(MachineSettings.SERVICE_RETENTION).orElse(null));
  }
}
