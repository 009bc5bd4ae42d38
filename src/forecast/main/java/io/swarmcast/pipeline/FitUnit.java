package io.swarmcast.pipeline;

import io.swarmcast.interval.Prediction;
import io.swarmcast.method.Method;
import io.swarmcast.method.summary.Fact;
import io.swarmcast.model.SeriesModel;
import io.swarmcast.series.History;
import io.swarmcast.task.Plan;
import io.swarmcast.task.WorkUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Fits all methods and repeats to one split. One supervisor runs them, so that they share their
 * tasks.
 */
record FitUnit(Assignment assignment, List<PooledFits.Entry> pooled)
    implements WorkUnit<SplitResult> {
  @Override
  public String subject() {
    return assignment.split().id();
  }

  @Override
  public Plan<SplitResult> plan() {
    FitOptions options = assignment.options();
    History training = options.histories().trainingPart(assignment.split());
    return options
        .histories()
        .build(training, assignment.split(), options.histories().treats(options.methods().get(0)))
        .then(
            first ->
                Plan.each(
                        IntStream.range(0, options.repeats()).boxed().toList(),
                        repeat ->
                            Plan.each(
                                options.methods(),
                                method ->
                                    assignment
                                        .fit(training, method, repeat, pooled)
                                        .then(fit -> predict(method, fit))))
                    .map(runs -> new SplitResult(first.training().seasons(), runs)));
  }

  private Plan<SplitResult.Run> predict(Method method, Assignment.Fit fit) {
    FitOptions options = assignment.options();
    Split split = assignment.split();
    SeriesModel model = fit.model(fit.built().treatment(), options);
    int first = split.first(options.histories().maxHistory());
    List<Fact> facts =
        new ArrayList<>(
            fit.built().repaired().findings().stream().<Fact>map(Fact.Treated::new).toList());
    if (!model.treatment().closures().names().isEmpty()) {
      facts.add(new Fact.CovariatesUsed(model.treatment().closures().names()));
    }
    if (!method.usesCovariates()
        && split.observed().covariates().columns().size()
                + split.observed().covariates().events().size()
            > options.keys()) {
      facts.add(Fact.Flag.COVARIATES_IGNORED);
    }
    return Plan.run(
            new Predict(
                model,
                split.observed().from(first).atPosition(0),
                IntStream.of(split.origins()).map(origin -> origin - first).toArray(),
                options.horizon(),
                split.bounds(),
                options.calibrates() ? Prediction.Scaling.SIGNED : Prediction.Scaling.NONE,
                options.explains()))
        .then(
            made ->
                Plan.cost()
                    .map(
                        cost ->
                            new SplitResult.Run(
                                made.predictions(),
                                made.explanation(),
                                fit.fitted().summary().after(facts),
                                cost.plus(fit.sharedCost()),
                                options.keepsModels() ? model : null,
                                null,
                                null,
                                new double[0])));
  }
}
