package io.swarmcast.pipeline;

import io.swarmcast.method.auto.Auto;
import io.swarmcast.method.summary.FitSummary;
import io.swarmcast.series.History;
import io.swarmcast.task.Plan;
import io.swarmcast.task.WorkUnit;
import java.util.Collections;
import java.util.List;

/** Fits each method without a split's hold-out, and forecasts that. */
record ValidateUnit(Assignment assignment, List<PooledFits.Entry> pooled)
    implements WorkUnit<List<HoldoutForecasts>> {
  @Override
  public String subject() {
    return assignment.split().id();
  }

  @Override
  public Plan<List<HoldoutForecasts>> plan() {
    FitOptions options = assignment.options();
    if (!assignment.split().sharesValues()) {
      return Plan.done(Collections.nCopies(options.methods().size(), HoldoutForecasts.NONE));
    }
    History training = options.histories().trainingPart(assignment.split());
    return Plan.each(
        options.methods(),
        method ->
            assignment
                .fit(training, method, 0, pooled)
                .then(
                    fit -> {
                      List<String> fitted =
                          fit.fitted().summary().members().stream()
                              .map(FitSummary.Member::name)
                              .toList();
                      int[] places =
                          method instanceof Auto auto && !fitted.isEmpty()
                              ? auto.members().stream()
                                  .mapToInt(member -> fitted.indexOf(member.name()))
                                  .toArray()
                              : new int[0];
                      return Plan.run(
                          new HoldoutForecasts.Make(
                              fit.model(fit.built().treatment().withoutRepairs(), options),
                              fit.built().repaired(),
                              assignment.split().holdout(),
                              options.horizon(),
                              places,
                              options.calibrates()));
                    }));
  }
}
