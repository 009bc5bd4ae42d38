package io.swarmcast.engine;

import io.swarmcast.core.Settings;
import io.swarmcast.kernel.KernelChoice;

/**
 * How the engine uses the machine. None of this changes a result.
 *
 * @param threads 0 leaves all training to other nodes
 * @param seriesInFlight how many series of a job one node works on at once; 0 to follow the threads
 * @param attempts how often a task may crash its worker before its series fails
 */
public record EngineOptions(int threads, int seriesInFlight, int attempts, KernelChoice kernels) {
  /** Which kernels to use. */
  enum Wanted {
    AUTO,
    SCALAR
  }

  public static EngineOptions from(Settings settings) {
    return from(settings, 1);
  }

  int expressThreads() {
    return threads == 1 ? 1 : threads / 2;
  }

  int supervisorsOfAJob() {
    return seriesInFlight > 0 ? seriesInFlight : 2 * threads + 2;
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
