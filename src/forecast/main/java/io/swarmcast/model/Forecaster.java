package io.swarmcast.model;

import io.swarmcast.series.History;
import java.util.List;

/** A fitted model, which forecasts from any later history of its series without training. */
public sealed interface Forecaster
    permits SeasonalNaive,
        RegressionForecaster,
        StatisticalForecaster,
        DemandRate,
        Ensemble,
        Autoregression,
        Blend,
        Mixture,
        PluginForecaster,
        StructuralForecaster,
        TabularForecaster {
  /** The length of the shortest history that it can continue. */
  default int valuesNeeded() {
    return 1;
  }

  /** Continues a history that has no gaps. */
  double[] forecast(History history, int horizon);

  /** The trajectory of each member, if it is a combination; else its own alone. */
  default List<Trajectory> ofMembers(History history, int horizon) {
    return List.of(trajectory(history, horizon));
  }

  /** The same forecast, with the method's own idea of its spread where it has one. */
  default Trajectory trajectory(History history, int horizon) {
    return Trajectory.of(forecast(history, horizon));
  }
}
