package io.swarmcast.pipeline;

import io.swarmcast.interval.Prediction;
import io.swarmcast.method.Method;
import io.swarmcast.method.combination.Combination;
import io.swarmcast.method.summary.FitSummary;
import io.swarmcast.model.SeriesModel;
import io.swarmcast.series.History;
import io.swarmcast.task.Outcome;
import io.swarmcast.task.Plan;
import java.util.Collections;
import java.util.List;

/** Fits each method without the end of the training part, and forecasts that end. */
record ForecastHoldout(boolean timed) implements SeriesStep<List<HoldoutForecasts>> {
  @Override
  public boolean concerns(SeriesRun series) {
    return series.input().split().holdout().held() > 0;
  }

  @Override
  public Unit unit(SeriesRun series) {
    return new Unit(series.input());
  }

  @Override
  public SeriesRun keep(SeriesRun series, Outcome<List<HoldoutForecasts>> outcome) {
    return series.with(HoldoutEvidence.of(outcome));
  }

  record Unit(FitInput input) implements FitInput.Unit<List<HoldoutForecasts>> {

    @Override
    public Plan<List<HoldoutForecasts>> plan() {
      if (!input.split().sharesValues()) {
        return Plan.done(Collections.nCopies(input.methods().size(), HoldoutForecasts.NONE));
      }
      History training = input.options().histories().trainingPart(input.split());
      return Plan.each(
          input.methods(),
          method -> input.fit(training, method, 0).then(fit -> forecast(method, fit)));
    }

    private Plan<HoldoutForecasts> forecast(Method method, FitInput.Fit fit) {
      List<String> fitted =
          fit.fitted().summary().members().stream().map(FitSummary.Member::name).toList();
      int[] places =
          method instanceof Combination combination && !fitted.isEmpty()
              ? combination.memberNames().stream().mapToInt(fitted::indexOf).toArray()
              : new int[0];
      FitOptions options = input.options();
      SeriesModel model = fit.model(fit.built().treatment().withoutRepairs(), options);
      Holdout holdout = input.split().holdout();
      return Plan.run(
          new HoldoutForecasts.Make(
              model,
              fit.built().repaired(),
              holdout,
              options.horizon(),
              places,
              options.calibrates() ? method.scaling() : Prediction.Scaling.NONE,
              input.split().bounds()));
    }
  }
}
