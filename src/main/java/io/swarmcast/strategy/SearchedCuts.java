package io.swarmcast.strategy;

import io.swarmcast.core.Settings;
import io.swarmcast.search.Candidate;
import io.swarmcast.search.CutGrid;
import io.swarmcast.search.Population;
import io.swarmcast.search.SearchTrace;
import io.swarmcast.task.PartitionSearch;
import io.swarmcast.task.Plan;
import java.util.List;

/**
 * MISMO with its cuts found by a population; with a {@link Swarm}, this is {@code pso-mismo}.
 *
 * @param seeded starts some candidates at MIMO, direct and equal blocks
 * @param averaged how many of the best partitions share the forecast
 */
public record SearchedCuts(Population population, int mostCuts, boolean seeded, int averaged)
    implements Strategy {
  public static SearchedCuts from(Settings settings, Population population) {
    return new SearchedCuts(
        population,
        settings.integer("search.max-cuts", 0, 1_000),
        settings.flag("search.seeded"),
        settings.integer("search.average", 1, 1_000));
  }

  @Override
  public Plan<Cover> cover(Problem problem) {
    CutGrid grid = CutGrid.of(problem.horizon(), mostCuts);
    if (grid.bits() == 0) {
      return Blocks.MIMO.cover(problem);
    }
    List<Candidate> start =
        population.start(
            grid.bits(),
            seeded ? grid.landmarks() : List.of(),
            problem.seed().with(population.memberName()));
    return Plan.search(new PartitionSearch(grid, population, start, averaged, problem::score))
        .then(
            trace ->
                problem
                    .average(trace.leaders().stream().map(SearchTrace.Leader::partition).toList())
                    .map(model -> new Cover(model, trace)));
  }
}
