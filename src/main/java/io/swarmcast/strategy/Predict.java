package io.swarmcast.strategy;

import io.swarmcast.kernel.Workspace;
import io.swarmcast.model.Prediction;
import io.swarmcast.model.SeriesModel;
import io.swarmcast.task.Task;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Forecasts with a fitted model from each origin, seeing only the values before it. */
public record Predict(
    SeriesModel model,
    double[] values,
    long firstTime,
    int[] origins,
    int horizon,
    boolean withScales)
    implements Task<List<Prediction>> {
  @Override
  public List<Prediction> run(Workspace workspace) {
    return IntStream.of(origins)
        .mapToObj(
            origin -> {
              workspace.checkpoint();
              return model.predict(Arrays.copyOf(values, origin), firstTime, horizon, withScales);
            })
        .toList();
  }
}
