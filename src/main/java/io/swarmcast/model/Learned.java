package io.swarmcast.model;

import io.swarmcast.prepare.Framing;
import io.swarmcast.prepare.Preparation;
import java.util.Arrays;

/** Prepares a history, continues it with a learner's models, and undoes the preparation. */
public record Learned(Preparation preparation, Framing framing, HorizonModel model)
    implements Forecaster {
  @Override
  public int valuesNeeded() {
    return framing.reach();
  }

  @Override
  public double[] forecast(double[] history, long firstTime, int horizon) {
    int from = Math.max(0, history.length - framing.memory());
    double[] recent =
        preparation.apply(Arrays.copyOfRange(history, from, history.length), firstTime + from);
    return preparation.invert(model.extend(recent, framing, horizon), firstTime + history.length);
  }
}
