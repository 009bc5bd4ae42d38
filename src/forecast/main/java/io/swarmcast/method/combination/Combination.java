package io.swarmcast.method.combination;

import io.swarmcast.core.Seed;
import io.swarmcast.method.Method;
import io.swarmcast.task.Plan;
import java.util.List;

/** A method that mixes the forecasts of other methods, with weights that a hold-out decides. */
public interface Combination extends Method {
  List<String> memberNames();

  /** What is fitted in its place without the hold-out. Its members may be cheap stand-ins. */
  Method probes();

  /** Learns a group's weights from what the members forecast in its series' hold-outs. */
  Plan<GroupWeights> weigh(List<MemberForecasts> group, int horizon, Seed seed);

  /** The same method with one series' weights. */
  Method weighted(SeriesWeights weights);
}
