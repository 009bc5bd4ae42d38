package io.swarmcast.strategy;

import io.swarmcast.kernel.Workspace;
import io.swarmcast.model.SeriesModel;
import io.swarmcast.task.Task;

/** Forecasts with a fitted model. */
public record Predict(SeriesModel model, double[] values, long firstTime, int horizon)
    implements Task<double[]> {
  @Override
  public double[] run(Workspace workspace) {
    return model.forecast(values, firstTime, horizon);
  }
}
