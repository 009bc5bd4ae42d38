package io.swarmcast.model;

import io.swarmcast.features.LagTerms;
import io.swarmcast.series.History;
import io.swarmcast.stats.Vectors;

/** Forecasts each step by a linear model of its own, on the series' own past. */
public record Autoregression(LagTerms terms, double[][] coefficients) implements Forecaster {
  /** A history that is too short gives no forecast, which leaves its weight to other members. */
  @Override
  public double[] forecast(History history, int horizon) {
    if (history.length() < terms.reach()) {
      return Vectors.filled(horizon, Double.NaN);
    }
    History recent = history.last(4L * terms.reach());
    LagTerms.Rows.Origin origin = terms.rowsOf(recent, horizon).at(recent.length());
    return Vectors.of(
        horizon,
        step -> origin.valueOf(Vectors.dot(coefficients[step], origin.inputs(step, 1)), step));
  }
}
