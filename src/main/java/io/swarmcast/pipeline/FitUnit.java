package io.swarmcast.pipeline;

import io.swarmcast.method.FitContext;
import io.swarmcast.method.Fitted;
import io.swarmcast.method.GroupTrainer;
import io.swarmcast.method.Method;
import io.swarmcast.model.SeriesModel;
import io.swarmcast.series.History;
import io.swarmcast.task.Cost;
import io.swarmcast.task.Outcome;
import io.swarmcast.task.Plan;
import io.swarmcast.task.WorkUnit;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Fits all methods and repeats to one split. One supervisor runs them, so that they share their
 * tasks.
 */
record FitUnit(Split split, FitOptions options, List<PooledFits.Entry> pooled)
    implements WorkUnit<SplitResult> {
  @Override
  public String subject() {
    return split.id();
  }

  @Override
  public Plan<SplitResult> plan() {
    if (split.origins().length == 0) {
      return Plan.done(new SplitResult(List.of(), List.of()));
    }
    return options
        .historyOf(split)
        .then(
            history ->
                Plan.each(
                        IntStream.range(0, options.repeats()).boxed().toList(),
                        repeat ->
                            Plan.each(options.methods(), method -> run(history, method, repeat)))
                    .map(runs -> new SplitResult(history.seasons(), runs)));
  }

  private Plan<SplitResult.Run> run(History history, Method method, int repeat) {
    Map<GroupTrainer, PoolUnit.Pooled> shared = sharedWith(method, repeat);
    Map<GroupTrainer, GroupTrainer.Fit> fits = new HashMap<>();
    shared.forEach((trainer, one) -> one.fit().ifPresent(fit -> fits.put(trainer, fit)));
    Cost sharedCost =
        shared.values().stream().map(PoolUnit.Pooled::cost).reduce(Cost.NONE, Cost::plus);
    return Plan.cost()
        .then(
            before ->
                method.fit(
                    history,
                    new FitContext(options.horizon(), options.seedOf(split, repeat), fits)))
        .then(fitted -> predict(fitted, history, sharedCost));
  }

  private Map<GroupTrainer, PoolUnit.Pooled> sharedWith(Method method, int repeat) {
    Map<GroupTrainer, PoolUnit.Pooled> shared = new HashMap<>();
    for (PooledFits.Entry entry : pooled) {
      if (entry.repeat() == repeat && method.groupTrainers().contains(entry.trainer())) {
        // Going on without it would give other bytes than a run in which it worked.
        if (entry.outcome() instanceof Outcome.Failed<PoolUnit.Pooled> failed) {
          throw new IllegalStateException("the pooled fit of its group failed: " + failed.reason());
        }
        entry.outcome().completed().ifPresent(one -> shared.put(entry.trainer(), one));
      }
    }
    return shared;
  }

  private Plan<SplitResult.Run> predict(Fitted fitted, History history, Cost sharedCost) {
    SeriesModel model =
        new SeriesModel(fitted.forecaster(), history.seasons(), options.allowNegative());
    int first = split.first(options.maxHistory());
    boolean kept = options.keepsModels() && split.kind() == Split.Kind.FORECAST;
    return Plan.run(
            new Predict(
                model,
                split.observed().from(first).atPosition(0),
                IntStream.of(split.origins()).map(origin -> origin - first).toArray(),
                options.horizon(),
                options.calibrates()))
        .then(
            made ->
                Plan.cost()
                    .map(
                        cost ->
                            new SplitResult.Run(
                                made,
                                fitted.summary(),
                                cost.plus(sharedCost),
                                kept ? model : null,
                                null)));
  }
}
