package io.swarmcast.method;

import io.swarmcast.core.Seed;
import io.swarmcast.series.History;
import io.swarmcast.task.Plan;
import java.util.List;
import java.util.Optional;

/** Fits a global model: one for all series of a group. Methods with equal trainers share a fit. */
public interface GroupTrainer {
  /** What one series gives to the fit. */
  interface Sample {}

  /** The model that the group shares. */
  interface Fit {
    boolean suits(History history);

    /** The group's model as a forecaster of one series. */
    Plan<Fitted> appliedTo(History history);
  }

  /** Draws one series' share of the training rows, when {@code groupSize} series give them. */
  Plan<Sample> sample(History history, int horizon, int groupSize, Seed seed);

  /** Fits the model to samples in an order that their ids decide; empty on too little data. */
  Plan<Optional<Fit>> fit(List<Sample> samples, int season, int horizon, Seed seed);
}
