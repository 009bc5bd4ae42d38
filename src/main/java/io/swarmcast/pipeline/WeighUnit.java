package io.swarmcast.pipeline;

import io.swarmcast.core.Seed;
import io.swarmcast.method.auto.Auto;
import io.swarmcast.method.auto.MemberForecasts;
import io.swarmcast.method.auto.MixSearch;
import io.swarmcast.task.Plan;
import io.swarmcast.task.WorkUnit;
import java.util.List;

/**
 * Learns the weights of {@code auto}'s members for one group.
 *
 * @param method the position of {@code auto} among the job's methods, and {@code splits} those of
 *     the group's splits
 */
record WeighUnit(
    GroupKey group,
    int method,
    Auto auto,
    int[] splits,
    List<MemberForecasts> forecasts,
    int horizon,
    Seed seed)
    implements WorkUnit<List<Auto.Weights>> {
  @Override
  public String subject() {
    return "the mix of the " + group.frequency() + " series";
  }

  @Override
  public Plan<List<Auto.Weights>> plan() {
    return MixSearch.weigh(auto, forecasts, horizon, seed.with("mix"));
  }
}
