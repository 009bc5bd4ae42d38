package io.swarmcast.model;

import io.swarmcast.series.History;

/** A fitted model, which forecasts from any later history of its series without training. */
public sealed interface Forecaster
    permits SeasonalNaive,
        RegressionForecaster,
        StatisticalForecaster,
        DemandRate,
        Ensemble,
        Blend,
        TabularForecaster {
  /** The length of the shortest history that it can continue. */
  default int valuesNeeded() {
    return 1;
  }

  /** Continues a history that has no gaps. */
  double[] forecast(History history, int horizon);

  /** The same forecast, with the method's own idea of its spread where it has one. */
  default Trajectory trajectory(History history, int horizon) {
    return new Trajectory(forecast(history, horizon), new double[0]);
  }
}
