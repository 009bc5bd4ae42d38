package io.swarmcast.model;

import io.swarmcast.series.History;
import java.util.stream.IntStream;

/** Repeats the last cycle; with a season of 1, the last value. */
public record SeasonalNaive(int season) implements Forecaster {
  @Override
  public double[] forecast(History history, int horizon) {
    int cycle = history.length() >= season ? season : 1;
    return IntStream.range(0, horizon)
        .mapToDouble(step -> history.values()[history.length() - cycle + step % cycle])
        .toArray();
  }
}
