package io.swarmcast.pipeline;

import io.swarmcast.interval.Prediction;
import io.swarmcast.kernel.Workspace;
import io.swarmcast.model.SeriesModel;
import io.swarmcast.series.History;
import io.swarmcast.task.Task;
import java.util.List;
import java.util.stream.IntStream;

/** Forecasts with a fitted model from each origin, seeing only the values before it. */
public record Predict(
    SeriesModel model, History observed, int[] origins, int horizon, boolean withScales)
    implements Task<List<Prediction>> {
  @Override
  public List<Prediction> run(Workspace workspace) {
    return IntStream.of(origins)
        .mapToObj(
            origin -> {
              workspace.checkpoint();
              return Prediction.of(
                  model.forecast(observed.head(origin), horizon), horizon, withScales);
            })
        .toList();
  }
}
