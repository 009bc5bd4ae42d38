package io.swarmcast.service.jobs;

import io.swarmcast.core.Settings;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * The {@code service} settings that bound jobs.
 *
 * @param reserve the bytes that must stay free on the disk
 * @param retention null to keep ended jobs for ever
 */
public record JobLimits(
    int maxUnfinished, int maxRunning, int maxStalls, long reserve, @Nullable Duration retention) {
  public static JobLimits from(Settings settings) {
    return new JobLimits(
        settings.integer("service.max-queued", 1, 1_000_000),
        settings.integer("service.max-running", 1, 1_000),
        settings.integer("service.max-restarts", 1, 1_000_000),
        settings.whole("service.min-free-megabytes", 0, 1_000_000_000) * 1_000_000,
        settings.text("service.retention").equals("forever")
            ? null
            : settings.duration("service.retention"));
  }
}
