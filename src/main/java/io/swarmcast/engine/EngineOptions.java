package io.swarmcast.engine;

import io.swarmcast.core.Settings;
import io.swarmcast.kernel.KernelChoice;

/**
 * How the engine uses the machine. None of this changes a result.
 *
 * @param threads 0 leaves all training to other nodes
 * @param seriesInFlight how many series of a job are worked on at once; 0 to follow the threads
 * @param attempts how often a task may crash its worker before its series fails
 */
public record EngineOptions(int threads, int seriesInFlight, int attempts, KernelChoice kernels) {
  /** Which kernels to use. */
  enum Wanted {
    AUTO,
    SCALAR
  }

  /**
   * Other nodes need more series at hand than threads here do, since answers take longer to come.
   */
  private static final int SERIES_A_REMOTE_THREAD = 32;

  /** Bounds the coordinator's memory for each job. */
  private static final int MAX_REMOTE_SERIES = 2_000;

  public static EngineOptions from(Settings settings) {
    return from(settings, 1);
  }

  int expressThreads() {
    return threads == 1 ? 1 : threads / 2;
  }

  int seriesInFlight(int allSlots) {
    return seriesInFlight > 0
        ? seriesInFlight
        : 2 * threads
            + 2
            + Math.min(MAX_REMOTE_SERIES, SERIES_A_REMOTE_THREAD * Math.max(0, allSlots - threads));
  }

  public static EngineOptions from(Settings settings, int minThreads) {
    int threads =
        settings
            .integerOrAuto("engine.threads", minThreads, 4_096)
            .orElse(Runtime.getRuntime().availableProcessors());
    return new EngineOptions(
        threads,
        settings.integerOrAuto("engine.series-in-flight", 1, 100_000).orElse(0),
        settings.integer("engine.attempts", 1, 100),
        settings.choice("engine.kernels", Wanted.class) == Wanted.SCALAR
            ? KernelChoice.scalar()
            : KernelChoice.fastest());
  }
}
