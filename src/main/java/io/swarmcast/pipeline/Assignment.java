package io.swarmcast.pipeline;

import io.swarmcast.method.FitContext;
import io.swarmcast.method.Fitted;
import io.swarmcast.method.GroupTrainer;
import io.swarmcast.method.Method;
import io.swarmcast.method.summary.Fact;
import io.swarmcast.model.SeasonalNaive;
import io.swarmcast.model.SeriesModel;
import io.swarmcast.series.History;
import io.swarmcast.task.Cost;
import io.swarmcast.task.Outcome;
import io.swarmcast.task.Plan;
import io.swarmcast.treat.Treatment;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** A split, and the methods that are to be fitted to it. */
record Assignment(Split split, FitOptions options) {
  /** A model across series, and whether its rows come from treated histories. */
  record Pooling(GroupTrainer trainer, boolean treated) {}

  /** A method's fit, with the history that it saw and its share of what pooling cost. */
  record Fit(BuildHistory.Result built, Fitted fitted, Cost sharedCost) {
    SeriesModel model(Treatment treatment, FitOptions options) {
      return new SeriesModel(
          fitted.forecaster(),
          built.training().seasons(),
          options.histories().allowNegative(),
          treatment);
    }
  }

  List<Pooling> poolings(Method method) {
    return method.groupTrainers().stream()
        .map(trainer -> new Pooling(trainer, options.histories().treats(method)))
        .toList();
  }

  List<Pooling> poolings() {
    return options.methods().stream()
        .flatMap(method -> poolings(method).stream())
        .distinct()
        .toList();
  }

  /** Nothing before the method's own first task is charged to it. */
  Plan<Fit> fit(History training, Method method, int repeat, List<PooledFits.Entry> pooled) {
    Map<GroupTrainer, GroupTrainer.Fit> fits = new HashMap<>();
    List<Cost> costs = new ArrayList<>();
    for (PooledFits.Entry entry : pooled) {
      if (entry.repeat() == repeat && poolings(method).contains(entry.pooling())) {
        // Going on without it would give other bytes than a run in which it worked.
        if (entry.outcome() instanceof Outcome.Failed<PoolUnit.Pooled> failed) {
          throw new IllegalStateException("the pooled fit of its group failed: " + failed.reason());
        }
        entry
            .outcome()
            .completed()
            .ifPresent(
                one -> {
                  one.fit().ifPresent(fit -> fits.put(entry.pooling().trainer(), fit));
                  costs.add(one.cost());
                });
      }
    }
    return options
        .histories()
        .build(training, split, options.histories().treats(method))
        .then(
            built ->
                Plan.cost()
                    .then(
                        before ->
                            built.repaired().ended()
                                ? Plan.done(Fitted.of(new SeasonalNaive(1), Fact.Flag.NAIVE))
                                : method.fit(
                                    built.training(),
                                    new FitContext(
                                        options.horizon(), options.seedOf(split, repeat), fits)))
                    .map(
                        fitted ->
                            new Fit(built, fitted, costs.stream().reduce(Cost.NONE, Cost::plus))));
  }
}
