package io.swarmcast.strategy;

import io.swarmcast.kernel.Workspace;
import io.swarmcast.model.SeriesModel;
import io.swarmcast.task.Task;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Forecasts with a fitted model from each origin, seeing only the values before it. */
public record Predict(
    SeriesModel model, double[] values, long firstTime, int[] origins, int horizon)
    implements Task<double[][]> {
  @Override
  public double[][] run(Workspace workspace) {
    return IntStream.of(origins)
        .mapToObj(origin -> model.forecast(Arrays.copyOf(values, origin), firstTime, horizon))
        .toArray(double[][]::new);
  }
}
