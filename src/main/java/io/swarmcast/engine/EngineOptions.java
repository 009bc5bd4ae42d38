package io.swarmcast.engine;

import io.swarmcast.core.Settings;
import io.swarmcast.kernel.KernelChoice;

/**
 * How the engine uses the machine. None of this changes a result.
 *
 * @param seriesInFlight how many series of a job are worked on at once
 * @param attempts how often a task may crash its worker before its series fails
 */
public record EngineOptions(int threads, int seriesInFlight, int attempts, KernelChoice kernels) {
  /** Which kernels to use. */
  enum Wanted {
    AUTO,
    SCALAR
  }

  public static EngineOptions from(Settings settings) {
    int threads =
        settings
            .integerOrAuto("engine.threads", 1, 4_096)
            .orElse(Runtime.getRuntime().availableProcessors());
    return new EngineOptions(
        threads,
        settings.integerOrAuto("engine.series-in-flight", 1, 100_000).orElse(2 * threads + 2),
        settings.integer("engine.attempts", 1, 100),
        settings.choice("engine.kernels", Wanted.class) == Wanted.SCALAR
            ? KernelChoice.scalar()
            : KernelChoice.fastest());
  }
}
