package io.swarmcast.strategy;

import io.swarmcast.search.Partition;
import io.swarmcast.task.Plan;
import java.util.List;

/** Equal blocks of a fixed size: {@code direct} at one step, {@code mimo} at the whole horizon. */
public record Blocks(int size, boolean isSingleOutput) implements Strategy {
  public static final Blocks DIRECT = new Blocks(1, true);
  public static final Blocks MIMO = new Blocks(Integer.MAX_VALUE, false);

  @Override
  public Plan<Cover> cover(SegmentTrainer trainer) {
    Partition partition = Partition.blocks(trainer.horizon(), Math.min(size, trainer.horizon()));
    return trainer.cover(List.of(partition), null);
  }
}
