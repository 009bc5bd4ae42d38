package io.swarmcast.pipeline;

import io.swarmcast.covariate.Explanation;
import io.swarmcast.interval.Prediction;
import io.swarmcast.kernel.Workspace;
import io.swarmcast.method.summary.FitSummary;
import io.swarmcast.model.SeriesModel;
import io.swarmcast.series.Bounds;
import io.swarmcast.series.History;
import io.swarmcast.task.Cost;
import io.swarmcast.task.Task;
import io.swarmcast.treat.Finding;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Forecasts with a fitted model from each origin, seeing only the values before it.
 *
 * @param explains also explains the forecast from the first origin
 */
public record Predict(
    SeriesModel model,
    History observed,
    int[] origins,
    int horizon,
    Bounds bounds,
    Prediction.Scaling scaling,
    boolean explains)
    implements Task<Predict.Result> {
  /** A prediction for each origin, and what was found in the history before the first. */
  public record Result(
      List<Prediction> predictions, List<Finding> findings, @Nullable Explanation explanation) {
    MethodFit fit(FitSummary summary, Cost cost, @Nullable SeriesModel kept) {
      return new MethodFit(predictions, explanation, summary, cost, kept);
    }
  }

  @Override
  public Result run(Workspace workspace) {
    List<Prediction> predictions = new ArrayList<>();
    List<Finding> findings = List.of();
    for (int origin : origins) {
      SeriesModel.Continuation made = continued(observed.head(origin), workspace);
      findings = predictions.isEmpty() ? made.known().findings() : findings;
      predictions.add(Prediction.of(model, made, horizon, scaling));
    }
    Function<History, double[]> points =
        history ->
            Prediction.of(model, continued(history, workspace), horizon, Prediction.Scaling.NONE)
                .values();
    Explanation explanation =
        explains ? Explanation.of(observed.head(origins[0]), horizon, points) : null;
    return new Result(predictions, findings, explanation);
  }

  private SeriesModel.Continuation continued(History history, Workspace workspace) {
    workspace.checkpoint();
    return model.forecast(history, horizon, bounds);
  }
}
