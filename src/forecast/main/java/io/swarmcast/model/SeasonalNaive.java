package io.swarmcast.model;

import io.swarmcast.series.History;
import io.swarmcast.stats.Vectors;

/** Repeats the last cycle; with a season of 1, the last value. */
public record SeasonalNaive(int season) implements Forecaster {
  @Override
  public double[] forecast(History history, int horizon) {
    int cycle = history.length() >= season ? season : 1;
    return Vectors.of(horizon, step -> history.values()[history.length() - cycle + step % cycle]);
  }
}
