package io.swarmcast.pipeline;

import io.swarmcast.interval.Prediction;
import io.swarmcast.method.Method;
import io.swarmcast.method.summary.Fact;
import io.swarmcast.method.summary.FitSummary;
import io.swarmcast.model.SeriesModel;
import io.swarmcast.series.Covariates;
import io.swarmcast.series.History;
import io.swarmcast.task.Outcome;
import io.swarmcast.task.Plan;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Fits every method and repeat to the whole training part, and forecasts from each origin. A series
 * that runs out of time keeps the result that it had before.
 */
record FitSeries(boolean timed) implements SeriesStep<FitSeries.Fits> {
  /** By repeat, and then by method. */
  record Fits(List<Integer> seasons, List<List<MethodFit>> byRepeat) {
    SplitResult with(List<Assessment> assessments) {
      return SplitResult.of(
          seasons,
          byRepeat.size(),
          assessments.size(),
          (repeat, method) ->
              new SplitResult.Run(byRepeat.get(repeat).get(method), assessments.get(method)));
    }
  }

  @Override
  public boolean concerns(SeriesRun series) {
    return !series.split().isDonor();
  }

  @Override
  public Unit unit(SeriesRun series) {
    return new Unit(series.input());
  }

  @Override
  public SeriesRun keep(SeriesRun series, Outcome<Fits> fits) {
    Outcome<SplitResult> result =
        series.holdout().assessments().then(all -> fits.map(made -> made.with(all)));
    return series.with(
        result instanceof Outcome.OutOfTime<SplitResult>
            ? series.outcome().map(cheap -> cutShort(cheap, series.input().options()))
            : result);
  }

  /** Marks each run whose method is not the one that was asked for. */
  private static SplitResult cutShort(SplitResult baseline, FitOptions options) {
    List<Method> cheap = options.asBaseline().methods();
    return baseline.changed(
        (repeat, method, fit) ->
            options.methods().get(method).equals(cheap.get(method)) ? fit : fit.cutShort());
  }

  /** One supervisor makes all fits of a split, so that they share their tasks. */
  record Unit(FitInput input) implements FitInput.Unit<Fits> {

    @Override
    public Plan<Fits> plan() {
      HistoryOptions histories = input.options().histories();
      History training = histories.trainingPart(input.split());
      List<Integer> repeats = IntStream.range(0, input.options().repeats()).boxed().toList();
      return histories
          .build(training, input.split(), histories.treats(input.methods().get(0)))
          .then(
              first ->
                  Plan.each(repeats, repeat -> fitAll(training, repeat))
                      .map(fits -> new Fits(first.training().seasons(), fits)));
    }

    private Plan<List<MethodFit>> fitAll(History training, int repeat) {
      return Plan.each(
          input.methods(),
          method -> input.fit(training, method, repeat).then(fit -> predict(method, fit)));
    }

    private Plan<MethodFit> predict(Method method, FitInput.Fit fit) {
      FitOptions options = input.options();
      Split split = input.split();
      SeriesModel model = fit.model(fit.built().treatment(), options);
      FitSummary summary = fit.fitted().summary().after(facts(method, fit));
      int first = split.first(options.histories().maxHistory());
      Predict predict =
          new Predict(
              model,
              split.observed().from(first).atPosition(0),
              IntStream.of(split.origins()).map(origin -> origin - first).toArray(),
              options.horizon(),
              split.bounds(),
              options.calibrates() ? method.scaling() : Prediction.Scaling.NONE,
              options.explains());
      SeriesModel kept = options.keepsModels() ? model : null;
      return Plan.run(predict)
          .then(
              made ->
                  Plan.cost().map(cost -> made.fit(summary, cost.plus(fit.sharedCost()), kept)));
    }

    /** What was done to the history before the method saw it. */
    private List<Fact> facts(Method method, FitInput.Fit fit) {
      List<Fact> facts = new ArrayList<>();
      fit.built().repaired().findings().forEach(found -> facts.add(new Fact.Treated(found)));
      List<String> closing = fit.built().treatment().closures().names();
      if (!closing.isEmpty()) {
        facts.add(new Fact.CovariatesUsed(closing));
      }
      Covariates given = input.split().observed().covariates();
      if (!method.usesCovariates()
          && given.columns().size() + given.events().size() > input.options().keys()) {
        facts.add(Fact.Flag.COVARIATES_IGNORED);
      }
      return facts;
    }
  }
}
