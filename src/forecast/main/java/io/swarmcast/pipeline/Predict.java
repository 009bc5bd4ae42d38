package io.swarmcast.pipeline;

import static java.util.Objects.requireNonNull;

import io.swarmcast.covariate.Explanation;
import io.swarmcast.interval.Prediction;
import io.swarmcast.kernel.Workspace;
import io.swarmcast.method.summary.Fact;
import io.swarmcast.method.summary.FitSummary;
import io.swarmcast.model.SeriesModel;
import io.swarmcast.series.Bounds;
import io.swarmcast.series.History;
import io.swarmcast.task.Cost;
import io.swarmcast.task.Task;
import io.swarmcast.treat.Finding;
import io.swarmcast.treat.LocalClock;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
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
      // The fit has found the rest already.
      Stream<Finding> ahead =
          findings.stream().filter(one -> one.kind() == Finding.Kind.CLOCK_CHANGE);
      FitSummary whole = summary.after(ahead.<Fact>map(Fact.Treated::new).toList());
      return new MethodFit(predictions, explanation, whole, cost, kept);
    }
  }

  @Override
  public Result run(Workspace workspace) {
    List<Result> each =
        IntStream.of(origins)
            .mapToObj(origin -> from(observed.head(origin), scaling, workspace))
            .toList();
    Function<History, double[]> points =
        history -> from(history, Prediction.Scaling.NONE, workspace).predictions.get(0).values();
    return new Result(
        each.stream().map(one -> one.predictions.get(0)).toList(),
        each.get(0).findings,
        explains ? Explanation.of(observed.head(origins[0]), horizon, points) : null);
  }

  private Result from(History history, Prediction.Scaling wanted, Workspace workspace) {
    workspace.checkpoint();
    LocalClock.View view = model.treatment().view(history, horizon);
    SeriesModel.Continuation made = model.forecast(view.history(), horizon, view.steps(), bounds);
    Prediction local = Prediction.of(model, made, view.steps(), wanted);
    Prediction real = local.map(view::real);
    List<Finding> findings = new ArrayList<>(made.known().findings());
    if (view.guessedChange() >= 0) {
      findings.add(
          Finding.guessedChange(
              requireNonNull(model.treatment().clock()), history, view.guessedChange()));
      real =
          real.alternative().length > 0
              ? real
              : real.withAlternative(Arrays.copyOf(local.values(), horizon));
    }
    return new Result(List.of(real), findings, null);
  }
}
