package io.swarmcast.model;

import io.swarmcast.learn.statistical.StatisticalModel;
import io.swarmcast.prepare.Preparation;
import io.swarmcast.series.History;

/**
 * A statistical model of a prepared series.
 *
 * @param start the first position that the model was fitted on; it ignores earlier values
 */
public record StatisticalForecaster(Preparation preparation, StatisticalModel model, int start)
    implements Forecaster {
  @Override
  public double[] forecast(History history, int horizon) {
    History recent =
        history.from((int) Math.max(0, Math.min(history.length() - 1, start - history.position())));
    return preparation.invert(
        model.forecast(preparation.apply(recent).values(), recent.position() - start, horizon),
        history.end());
  }
}
