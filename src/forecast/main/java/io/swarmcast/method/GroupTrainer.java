package io.swarmcast.method;

import io.swarmcast.core.Seed;
import io.swarmcast.series.History;
import io.swarmcast.task.Plan;
import java.util.List;
import java.util.Optional;

/**
 * Fits one model across the series of a group. It is a record, so methods with equal trainers share
 * one fit.
 */
public interface GroupTrainer {
  /** What one series gives to the fit. */
  interface Sample {}

  /** The model that the group shares. */
  interface Fit {
    boolean suits(History history);

    Plan<Fitted> appliedTo(History history);
  }

  /** One series' share of the rows, when {@code groupSize} series give them. */
  Plan<Sample> sample(History history, int horizon, int groupSize, Seed seed);

  /**
   * Empty where there is too little data. The samples must come in an order that their ids decide.
   */
  Plan<Optional<Fit>> fit(List<Sample> samples, int season, int horizon, Seed seed);
}
