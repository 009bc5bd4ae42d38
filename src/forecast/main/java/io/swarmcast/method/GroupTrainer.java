package io.swarmcast.method;

import io.swarmcast.core.Seed;
import io.swarmcast.series.History;
import io.swarmcast.task.Plan;
import java.util.List;
import java.util.Optional;

/** Fits a global model: one for all series of a group. Methods with equal trainers share a fit. */
public interface GroupTrainer {
  /** What one series gives to the fit. */
  interface Sample {
    /** True if it adds nothing, as with most series of a large group. It is then not sent. */
    boolean isEmpty();
  }

  /** The model that the group shares. */
  interface Fit {
    boolean suits(History history);

    /** The group's model as a forecaster of one series. */
    Plan<Fitted> appliedTo(History history);
  }

  /** Draws one series' share of the training rows, when {@code groupSize} series give them. */
  Plan<Sample> sample(History history, int horizon, int groupSize, Seed seed);

  /**
   * Fits the model to those samples of so many {@code series} that are not empty, in the order of
   * their ids; empty on too little data.
   */
  Plan<Optional<Fit>> fit(List<Sample> samples, int series, int season, int horizon, Seed seed);
}
