package io.swarmcast.pipeline;

import io.swarmcast.core.SharedValue;
import io.swarmcast.method.FitContext;
import io.swarmcast.method.Fitted;
import io.swarmcast.method.GroupTrainer;
import io.swarmcast.method.Method;
import io.swarmcast.method.combination.Combination;
import io.swarmcast.method.combination.SeriesWeights;
import io.swarmcast.method.summary.Fact;
import io.swarmcast.model.SeasonalNaive;
import io.swarmcast.model.SeriesModel;
import io.swarmcast.series.History;
import io.swarmcast.task.Cost;
import io.swarmcast.task.Outcome;
import io.swarmcast.task.Plan;
import io.swarmcast.task.WorkUnit;
import io.swarmcast.treat.Treatment;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * All that the fits of one split need. It travels to the node that makes them.
 *
 * @param options those of all splits, which travel once
 * @param groupSize the splits that may be in its group, before their seasons are known
 * @param weights this split's own, by the position of a combination among the methods
 * @param pooled the models that its group has fitted
 */
record FitInput(
    Split split,
    FitOptions options,
    int groupSize,
    Map<Integer, SeriesWeights> weights,
    List<FitPooledModels.Model> pooled) {
  /** A unit of work on one split. */
  interface Unit<T> extends WorkUnit<T> {
    FitInput input();

    @Override
    default String subject() {
      return input().split.id();
    }
  }

  /** A model across series, and whether its rows come from treated histories. */
  record Pooling(GroupTrainer trainer, boolean treated) implements SharedValue {}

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

  static FitInput of(Split split, FitOptions options, int groupSize) {
    return new FitInput(split, options, groupSize, Map.of(), List.of());
  }

  FitInput withPooled(List<FitPooledModels.Model> models) {
    return new FitInput(split, options, groupSize, weights, models);
  }

  /** The job's methods, with this split's weights. */
  List<Method> methods() {
    List<Method> methods = new ArrayList<>(options.methods());
    weights.forEach((m, own) -> methods.set(m, ((Combination) methods.get(m)).weighted(own)));
    return methods;
  }

  private List<Pooling> poolings(Method method) {
    return method.groupTrainers().stream()
        .map(trainer -> new Pooling(trainer, options.histories().treats(method)))
        .toList();
  }

  /** The models across series that its methods use. */
  List<Pooling> poolings() {
    return methods().stream().flatMap(method -> poolings(method).stream()).distinct().toList();
  }

  /** Nothing before the method's own first task is charged to it. */
  Plan<Fit> fit(History training, Method method, int repeat) {
    List<Pooling> used = poolings(method);
    Map<GroupTrainer, GroupTrainer.Fit> fits = new HashMap<>();
    Cost shared = Cost.NONE;
    for (FitPooledModels.Model model : pooled) {
      if (model.repeat() != repeat || !used.contains(model.pooling())) {
        continue;
      }
      // Going on without it would give other bytes than a run in which it worked.
      if (model.outcome() instanceof Outcome.Failed<FitPooledModels.Result> failed) {
        throw new IllegalStateException("the pooled fit of its group failed: " + failed.reason());
      } else if (model.outcome() instanceof Outcome.Completed<FitPooledModels.Result> done) {
        done.value().fit().ifPresent(fit -> fits.put(model.pooling().trainer(), fit));
        shared = shared.plus(done.value().cost());
      }
    }
    FitContext context = new FitContext(options.horizon(), options.seedOf(split, repeat), fits);
    Cost sharedCost = shared;
    return options
        .histories()
        .build(training, split, options.histories().treats(method))
        .then(
            built ->
                Plan.cost()
                    .then(before -> fit(built, method, context))
                    .map(fitted -> new Fit(built, fitted, sharedCost)));
  }

  private static Plan<Fitted> fit(BuildHistory.Result built, Method method, FitContext context) {
    return built.repaired().ended()
        ? Plan.done(Fitted.of(new SeasonalNaive(1), Fact.Flag.NAIVE))
        : method.fit(built.training(), context);
  }
}
