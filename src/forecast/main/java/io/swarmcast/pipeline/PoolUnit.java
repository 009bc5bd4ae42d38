package io.swarmcast.pipeline;

import io.swarmcast.core.Seed;
import io.swarmcast.method.GroupTrainer;
import io.swarmcast.task.Cost;
import io.swarmcast.task.Plan;
import io.swarmcast.task.WorkUnit;
import java.util.List;
import java.util.Optional;

/** Fits one model across the series of a group. */
record PoolUnit(
    GroupKey group,
    Assignment.Pooling pooling,
    int repeat,
    List<GroupTrainer.Sample> samples,
    int horizon,
    Seed seed)
    implements WorkUnit<PoolUnit.Pooled> {
  /** A group's fit, if it had the data for one, and each series' share of the cost. */
  record Pooled(Optional<GroupTrainer.Fit> fit, Cost cost) {}

  @Override
  public String subject() {
    return "the pooled " + group.frequency() + " series";
  }

  /** Most of its time goes to one or two long tasks, whose rows are many megabytes to send. */
  @Override
  public int parallelism() {
    return 4;
  }

  @Override
  public Plan<Pooled> plan() {
    return pooling
        .trainer()
        .fit(samples, group.season(), horizon, seed.with("pooled").with(repeat))
        .then(
            fit ->
                Plan.cost()
                    .map(
                        cost ->
                            new Pooled(
                                fit,
                                new Cost(
                                    cost.nanos() / samples.size(),
                                    cost.tasks() / samples.size()))));
  }
}
