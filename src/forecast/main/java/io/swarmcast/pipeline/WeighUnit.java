package io.swarmcast.pipeline;

import io.swarmcast.core.Seed;
import io.swarmcast.method.auto.Auto;
import io.swarmcast.method.auto.GroupWeights;
import io.swarmcast.method.auto.MemberForecasts;
import io.swarmcast.method.auto.MixSearch;
import io.swarmcast.task.Plan;
import io.swarmcast.task.WorkUnit;
import java.util.List;

/**
 * Learns the weights of {@code auto}'s members for one group.
 *
 * @param method the position of {@code auto} among the job's methods
 * @param forecasts of the group's series, or of a sample of them
 */
record WeighUnit(
    GroupKey group, int method, Auto auto, List<MemberForecasts> forecasts, int horizon, Seed seed)
    implements WorkUnit<GroupWeights> {
  @Override
  public String subject() {
    return "the mix of the " + group.frequency() + " series";
  }

  /** Its tasks are too short to repay sending their table. */
  @Override
  public int parallelism() {
    return 1;
  }

  @Override
  public Plan<GroupWeights> plan() {
    return MixSearch.weigh(auto, forecasts, horizon, seed.with("mix"));
  }
}
