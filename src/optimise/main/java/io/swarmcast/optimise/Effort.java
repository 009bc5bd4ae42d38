package io.swarmcast.optimise;

import io.swarmcast.core.RefusedException;
import io.swarmcast.core.Seed;
import io.swarmcast.core.Settings;
import io.swarmcast.core.setting.JobSettings;
import io.swarmcast.core.setting.OptimiseSettings;
import io.swarmcast.search.Gene;
import io.swarmcast.search.Genetics;
import io.swarmcast.search.RandomSampler;
import io.swarmcast.search.Search;
import io.swarmcast.search.SearchLimits;
import io.swarmcast.search.Swarm;
import io.swarmcast.search.real.MaLsChains;
import io.swarmcast.search.real.RestartedCmaEs;
import java.util.List;
import java.util.concurrent.TimeUnit;

/**
 * How much searching a job gets, and the search that each {@link Optimiser} makes of it.
 *
 * @param population 0 to follow the budget
 */
public record Effort(SearchLimits limits, int population) {
  private static final int LEAST_USUAL_POPULATION = 8;
  private static final int MOST_USUAL_POPULATION = 50;

  /** Clerc and Kennedy's constriction, with less inertia towards the end. */
  private static final double PULL = 1.496;

  private static final double FIRST_INERTIA = 0.8;
  private static final double LAST_INERTIA = 0.5;

  /**
   * Kennedy and Eberhart's, for bits. Under less inertia than 1, bits that agree drift apart again.
   */
  private static final double BIT_PULL = 2;

  private static final double BIT_SPEED_LIMIT = 4;

  private static final double CROSSOVER = 0.9;
  private static final double PARENT_SHARE = 0.4;
  private static final int MEMETIC_TURNS = 10;
  private static final int LONGEST_MEMETIC_TURN = 500;

  public static Effort from(Settings settings, int usualBudget) {
    Effort effort =
        new Effort(
            new SearchLimits(
                settings.get(OptimiseSettings.BUDGET).orElse(usualBudget),
                settings.get(OptimiseSettings.STAGNATION).orElse(Integer.MAX_VALUE),
                settings
                    .get(JobSettings.TIME_LIMIT)
                    .map(TimeUnit.NANOSECONDS::convert)
                    .orElse(Long.MAX_VALUE)),
            settings.get(OptimiseSettings.POPULATION).orElse(0));
    if (effort.limits.evaluations() < effort.size()) {
      throw RefusedException.of(
          "a budget of %d is under the population of %d, so not even one generation could be scored. Give a budget of at least %d, or a smaller population.",
          effort.limits.evaluations(), effort.size(), effort.size());
    }
    return effort;
  }

  public static List<Optimiser> optimisers(Settings settings) {
    return settings.get(OptimiseSettings.OPTIMISER).stream()
        .distinct()
        .map(name -> Settings.constant(name, Optimiser.class))
        .toList();
  }

  /**
   * By default about as many members as generations, and an even number, which two threads share.
   */
  public int size() {
    return population > 0
        ? population
        : Math.max(
            LEAST_USUAL_POPULATION,
            Math.min(MOST_USUAL_POPULATION, (int) Math.sqrt(limits.evaluations()) / 2 * 2));
  }

  /** The given positions are the first to be scored. There are no more of them than members. */
  public Search start(Optimiser optimiser, Space space, List<double[]> given, Seed seed) {
    List<Gene> genes = space.genes();
    int dimensions = genes.size();
    int moves = (limits.evaluations() - 1) / size();
    return switch (optimiser) {
      case PSO ->
          Search.of(
              genes.contains(Gene.BIT)
                  ? new Swarm(size(), moves, BIT_PULL, BIT_PULL, 1, 1, BIT_SPEED_LIMIT)
                  : new Swarm(size(), moves, PULL, PULL, FIRST_INERTIA, LAST_INERTIA, 0),
              genes,
              given,
              limits,
              seed);
      case GA ->
          Search.of(
              new Genetics(
                  size(),
                  moves,
                  CROSSOVER,
                  1.0 / (dimensions + 1),
                  Genetics.Selection.TOP_PERCENT,
                  PARENT_SHARE),
              genes,
              given,
              limits,
              seed);
      case CMA_ES -> {
        int usual = Math.min(size(), (RestartedCmaEs.usualOffspring(dimensions) + 1) / 2 * 2);
        yield Search.of(
            RestartedCmaEs.MEMBER_NAME,
            new RestartedCmaEs(dimensions, population > 0 ? population : usual, given, seed),
            limits);
      }
      case MA_LS_CHAINS -> {
        int turn =
            Math.max(size(), Math.min(LONGEST_MEMETIC_TURN, limits.evaluations() / MEMETIC_TURNS));
        yield Search.of(
            MaLsChains.MEMBER_NAME,
            new MaLsChains(size(), turn, 0.5, size() / 2)
                .sampler(dimensions, given, limits.evaluations(), seed),
            limits);
      }
      case RANDOM -> Search.of("draw", new RandomSampler(dimensions, size(), given, seed), limits);
    };
  }
}
