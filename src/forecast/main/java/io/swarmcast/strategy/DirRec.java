package io.swarmcast.strategy;

import io.swarmcast.model.GrowingInputs;
import io.swarmcast.stats.Indices;
import io.swarmcast.task.Plan;

/** The {@code dirrec} strategy: a model for each step, which also sees the steps before it. */
public record DirRec() implements Strategy {
  @Override
  public Plan<Cover> cover(SegmentTrainer trainer) {
    return Plan.runAll(Indices.map(trainer.horizon(), trainer::fitAfterEarlierSteps))
        .map(models -> new Cover(new GrowingInputs(models), null));
  }

  @Override
  public boolean onlyGroupsSteps() {
    return false;
  }
}
