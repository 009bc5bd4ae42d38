package io.swarmcast.engine;

import io.swarmcast.core.Settings;
import io.swarmcast.core.setting.MachineSettings;
import io.swarmcast.core.setting.ValueType;
import io.swarmcast.kernel.KernelChoice;

/**
 * How the engine uses the machine. None of this changes a result.
 *
 * @param threads 0 leaves all training to other nodes
 * @param seriesInFlight how many series of a job one node works on at once; 0 to follow the threads
 * @param attempts how often a task may crash its worker before its series fails
 */
public record EngineOptions(int threads, int seriesInFlight, int attempts, KernelChoice kernels) {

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
            .get(
                MachineSettings.ENGINE_THREADS.within(
                    ValueType.whole(minThreads, MachineSettings.MAX_THREADS).or("auto")))
            .orElse(Runtime.getRuntime().availableProcessors());
    return new EngineOptions(
        threads,
        settings.get(MachineSettings.ENGINE_SERIES_IN_FLIGHT).orElse(0),
        settings.get(MachineSettings.ENGINE_ATTEMPTS),
        settings.get(MachineSettings.ENGINE_KERNELS).equals("scalar")
            ? KernelChoice.scalar()
            : KernelChoice.fastest());
  }
}
