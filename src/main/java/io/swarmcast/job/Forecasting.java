package io.swarmcast.job;

import io.swarmcast.series.Series;
import io.swarmcast.task.Outcome;
import io.swarmcast.task.Workflow;
import java.util.ArrayList;
import java.util.List;

/** The stages of a forecast job. */
record Forecasting(ForecastRequest request) {
  Workflow<ForecastResult> start() {
    List<Case> cases =
        request.series().stream().map(series -> Case.at(series, series.length(), 0)).toList();
    return new Fitting(
            cases,
            List.of(Methods.named(request.method(), request.settings())),
            1,
            request.horizon(),
            JobOptions.from(request.settings()))
        .start(this::gather);
  }

  private ForecastResult gather(List<Outcome<Trial>> outcomes) {
    List<Forecast> forecasts = new ArrayList<>();
    List<SeriesFailure> failures = new ArrayList<>();
    for (int index = 0; index < outcomes.size(); index++) {
      Series series = request.series().get(index);
      if (outcomes.get(index) instanceof Outcome.Completed<Trial> completed) {
        Trial.Run run = completed.value().runs().get(0).get(0);
        forecasts.add(
            new Forecast(series, run.forecasts()[0], completed.value().seasons(), run.account()));
      } else if (outcomes.get(index) instanceof Outcome.Failed<Trial> failed) {
        failures.add(new SeriesFailure(series.id(), failed.reason()));
      }
    }
    return new ForecastResult(request.method(), forecasts, failures);
  }
}
