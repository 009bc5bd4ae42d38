package io.swarmcast.model;

import java.util.Arrays;

/** Repeats the last cycle; with a season of 1, the last value. */
public record SeasonalNaive(int season) implements Forecaster {
  @Override
  public double[] forecast(double[] history, long firstTime, int horizon) {
    int cycle = history.length >= season ? season : 1;
    double[] forecast = new double[horizon];
    Arrays.setAll(forecast, step -> history[history.length - cycle + step % cycle]);
    return forecast;
  }
}
