package io.swarmcast.strategy;

import io.swarmcast.model.HorizonModel;
import io.swarmcast.search.SearchTrace;
import io.swarmcast.task.Plan;
import org.jspecify.annotations.Nullable;

/** A way to cover a horizon with a learner's models. It knows nothing of the learner. */
public interface Strategy {
  /** Fits models that together forecast every step of the horizon. */
  Plan<Cover> cover(SegmentTrainer trainer);

  /** True for the iterated and direct strategies, whose lags may be chosen in their own way. */
  default boolean isSingleOutput() {
    return false;
  }

  /** True if it differs from the direct strategy only in which steps share a model. */
  default boolean onlyGroupsSteps() {
    return !isSingleOutput();
  }

  /** The models, and the partitions behind them if the strategy has any. */
  record Cover(HorizonModel model, @Nullable SearchTrace search) {}
}
