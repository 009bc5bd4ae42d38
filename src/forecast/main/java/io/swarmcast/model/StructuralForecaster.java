package io.swarmcast.model;

import io.swarmcast.series.History;
import io.swarmcast.structural.StructuralModel;

/** Forecasts by a series' structural model. */
public record StructuralForecaster(StructuralModel model) implements Forecaster {
  @Override
  public double[] forecast(History history, int horizon) {
    return model.forecast(history, horizon).means();
  }

  @Override
  public Trajectory trajectory(History history, int horizon) {
    StructuralModel.Outlook outlook = model.forecast(history, horizon);
    double[] doubt = model.terms().doubt(outlook.means(), history);
    return new Trajectory(outlook.means(), Spread.ofStructure(outlook.widths()).doubted(doubt));
  }
}
