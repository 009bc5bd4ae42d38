package io.swarmcast.job;

import io.swarmcast.core.Decimals;
import io.swarmcast.core.PublicApi;
import io.swarmcast.core.setting.JobSettings;
import io.swarmcast.core.setting.OptimiseSettings;
import io.swarmcast.optimise.Optimiser;
import java.time.Duration;

/** The common settings of the requests that search, by name and type. */
@PublicApi
public sealed interface SearchingOptions<Q> permits OptimiseRequest, TuneRequest {
  /** The same request with one setting changed; docs/settings.md lists them. */
  Q with(String key, Object value);

  /** A particle swarm by default. */
  default Q withOptimiser(Optimiser optimiser) {
    return with(OptimiseSettings.OPTIMISER.key(), optimiser.title());
  }

  /** The most candidates that a search may score. It must be at least the population. */
  default Q withBudget(int evaluations) {
    return with(OptimiseSettings.BUDGET.key(), evaluations);
  }

  /**
   * The candidates of a generation, which are scored side by side. By default about the root of the
   * budget, from 8 to 50.
   */
  default Q withPopulation(int size) {
    return with(OptimiseSettings.POPULATION.key(), size);
  }

  /** A search ends after so many candidates in a row that are no better than its best. */
  default Q withStagnation(int evaluations) {
    return with(OptimiseSettings.STAGNATION.key(), evaluations);
  }

  /**
   * The longest that one call of a fitness, or one fit of a plug-in, may take. It is ten minutes by
   * default.
   */
  default Q withCallLimit(Duration limit) {
    return with(OptimiseSettings.CALL_LIMIT.key(), Decimals.seconds(limit));
  }

  /** A search begins no generation after this time, so its result then depends on the machine. */
  default Q withTimeLimit(Duration limit) {
    return with(JobSettings.TIME_LIMIT.key(), Decimals.seconds(limit));
  }

  /** The same request and seed give the same result, to the bit. */
  default Q withSeed(long seed) {
    return with(JobSettings.SEED.key(), seed);
  }
}
