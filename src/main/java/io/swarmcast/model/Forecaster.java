package io.swarmcast.model;

import io.swarmcast.series.History;

/** A fitted method. */
public sealed interface Forecaster
    permits SeasonalNaive, RegressionForecaster, StatisticalForecaster, DemandRate, Ensemble {
  /** The length of the shortest history that it can continue. */
  default int valuesNeeded() {
    return 1;
  }

  /** Continues a history that has no gaps. */
  double[] forecast(History history, int horizon);
}
