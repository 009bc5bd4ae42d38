package io.swarmcast.model;

import io.swarmcast.features.Framing;
import io.swarmcast.prepare.Preparation;
import io.swarmcast.series.History;

/** Prepares a history, continues it with a learner's models, and undoes the preparation. */
public record RegressionForecaster(Preparation preparation, Framing framing, HorizonModel model)
    implements Forecaster {
  @Override
  public int valuesNeeded() {
    return framing.reach();
  }

  @Override
  public double[] forecast(History history, int horizon) {
    History recent = history.last(framing.memory());
    return preparation.invert(
        model.extend(preparation.apply(recent), framing, horizon), history.end());
  }
}
