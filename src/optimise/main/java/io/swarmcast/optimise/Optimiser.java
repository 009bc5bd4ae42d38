package io.swarmcast.optimise;

import io.swarmcast.core.PublicApi;
import java.util.Locale;

/** The ways to search a {@link Space}. */
@PublicApi
public enum Optimiser {
  /** A particle swarm. It suits mixed spaces and small budgets. */
  PSO,
  /** A genetic algorithm, which suits bits and choices. */
  GA,
  /** The covariance matrix adaptation evolution strategy, with restarts. It suits real numbers. */
  CMA_ES,
  /** A genetic algorithm whose best members are refined by CMA-ES. */
  MA_LS_CHAINS,
  /** Points drawn at random: the yardstick for the others. */
  RANDOM;

  /** As a flag has it, such as "cma-es". */
  public String title() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
