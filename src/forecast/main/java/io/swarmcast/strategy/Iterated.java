package io.swarmcast.strategy;

import io.swarmcast.model.Recursion;
import io.swarmcast.search.Segment;
import io.swarmcast.task.Plan;

/** The {@code iterated} strategy: one model of the next step, applied again and again. */
public record Iterated() implements Strategy {
  @Override
  public Plan<Cover> cover(SegmentTrainer trainer) {
    return Plan.run(trainer.fit(new Segment(0, 1)))
        .map(model -> new Cover(new Recursion(model), null));
  }

  @Override
  public boolean isSingleOutput() {
    return true;
  }
}
