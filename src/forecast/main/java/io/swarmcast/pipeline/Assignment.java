package io.swarmcast.pipeline;

import io.swarmcast.core.Bulky;
import io.swarmcast.method.FitContext;
import io.swarmcast.method.Fitted;
import io.swarmcast.method.GroupTrainer;
import io.swarmcast.method.Method;
import io.swarmcast.method.auto.Auto;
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
import java.util.stream.IntStream;

/**
 * A split, and the methods that are to be fitted to it.
 *
 * @param common the options of all splits, which travel once
 * @param weights this split's own, by the position of {@code auto} among the methods
 */
record Assignment(Split split, FitOptions common, Map<Integer, Auto.Weights> weights) {
  Assignment(Split split, FitOptions common) {
    this(split, common, Map.of());
  }

  FitOptions options() {
    return weights.isEmpty()
        ? common
        : common.with(
            IntStream.range(0, common.methods().size())
                .mapToObj(
                    m ->
                        weights.get(m) != null && common.methods().get(m) instanceof Auto auto
                            ? auto.weighted(weights.get(m))
                            : common.methods().get(m))
                .toList());
  }

  /** A model across series, and whether its rows come from treated histories. */
  record Pooling(GroupTrainer trainer, boolean treated) implements Bulky {}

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
        .map(trainer -> new Pooling(trainer, common.histories().treats(method)))
        .toList();
  }

  List<Pooling> poolings() {
    return options().methods().stream()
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
    return common
        .histories()
        .build(training, split, common.histories().treats(method))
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
                                        common.horizon(), common.seedOf(split, repeat), fits)))
                    .map(
                        fitted ->
                            new Fit(built, fitted, costs.stream().reduce(Cost.NONE, Cost::plus))));
  }
}
