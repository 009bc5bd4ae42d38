package io.swarmcast.strategy;

import io.swarmcast.core.Seed;
import io.swarmcast.search.CutGrid;
import io.swarmcast.search.Population;
import io.swarmcast.search.SearchTrace;
import io.swarmcast.search.ShortestPath;
import io.swarmcast.task.PartitionSearch;
import io.swarmcast.task.Plan;
import java.util.List;

/** MISMO with its cuts found by a population: {@code pso-mismo} and {@code ga-mismo}. */
public record SearchedCuts(Population population, SearchOptions options) implements Strategy {
  @Override
  public Plan<Cover> cover(SegmentTrainer trainer) {
    CutGrid grid = CutGrid.of(trainer.horizon(), options.maxCuts());
    if (grid.bits() == 0) {
      return Blocks.MIMO.cover(trainer);
    }
    List<double[]> given = options.seeded() ? grid.landmarks() : List.of();
    Seed seed = trainer.seed().with(population.memberName());
    Plan<SearchTrace> search =
        PartitionSearch.of(grid, population, given, seed, options.averaged(), trainer::score);
    if (!options.findsOptimum()) {
      return search.then(trainer::cover);
    }
    Plan<SearchTrace.Leader> optimum =
        trainer
            .errors(grid.segments())
            .uncharged()
            .map(error -> ShortestPath.best(grid, error, 1).get(0));
    return search.then(trace -> optimum.map(trace::against)).then(trainer::cover);
  }
}
