package io.swarmcast.strategy;

import io.swarmcast.core.Seed;
import io.swarmcast.task.Plan;

/** A way to fit a series. */
public interface Method {
  Plan<Fitted> fit(History history, int horizon, Seed seed);
}
