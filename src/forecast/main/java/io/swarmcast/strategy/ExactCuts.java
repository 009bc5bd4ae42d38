package io.swarmcast.strategy;

import io.swarmcast.search.CutGrid;
import io.swarmcast.search.SearchTrace;
import io.swarmcast.search.ShortestPath;
import io.swarmcast.task.Plan;

/**
 * The {@code exact-mismo} strategy: scores every segment, and takes the shortest paths over them.
 */
public record ExactCuts(SearchOptions options) implements Strategy {
  @Override
  public Plan<Cover> cover(SegmentTrainer trainer) {
    CutGrid grid = CutGrid.of(trainer.horizon(), options.maxCuts());
    return trainer
        .errors(grid.segments())
        .map(error -> SearchTrace.of(ShortestPath.best(grid, error, options.averaged())))
        .then(trace -> trainer.cover(trace.against(trace.best())));
  }
}
