package io.swarmcast.job;

import io.swarmcast.series.Series;
import io.swarmcast.strategy.Method;
import io.swarmcast.strategy.Predict;
import io.swarmcast.task.Outcome;
import io.swarmcast.task.Plan;
import io.swarmcast.task.Workflow;
import java.util.ArrayList;
import java.util.List;

/** The stages of a forecast job. */
final class Forecasting {
  private final ForecastRequest request;
  private final JobOptions options;
  private final Method method;

  Forecasting(ForecastRequest request) {
    this.request = request;
    options = JobOptions.from(request.settings());
    method = Methods.named(request.method(), request.settings());
  }

  Workflow<ForecastResult> start() {
    return new Workflow.Stage<Forecast, ForecastResult>(
        "forecasting",
        1,
        request.series().size(),
        index -> plan(request.series().get(index)),
        this::gather);
  }

  private Plan<Forecast> plan(Series series) {
    int horizon = request.horizon();
    return options
        .intake(series)
        .then(
            history ->
                method
                    .fit(history, horizon, options.seedOf(series, 0))
                    .then(
                        fitted ->
                            Plan.run(
                                    new Predict(
                                        options.model(fitted, history),
                                        series.values(),
                                        0,
                                        horizon))
                                .map(
                                    values ->
                                        new Forecast(
                                            series, values, history.seasons(), fitted.account()))));
  }

  private Workflow<ForecastResult> gather(List<Outcome<Forecast>> outcomes) {
    List<Forecast> forecasts = new ArrayList<>();
    List<SeriesFailure> failures = new ArrayList<>();
    for (int index = 0; index < outcomes.size(); index++) {
      if (outcomes.get(index) instanceof Outcome.Completed<Forecast> completed) {
        forecasts.add(completed.value());
      } else if (outcomes.get(index) instanceof Outcome.Failed<Forecast> failed) {
        failures.add(new SeriesFailure(request.series().get(index).id(), failed.reason()));
      }
    }
    return new Workflow.Finished<>(new ForecastResult(request.method(), forecasts, failures));
  }
}
