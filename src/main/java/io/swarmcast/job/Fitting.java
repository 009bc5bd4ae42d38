package io.swarmcast.job;

import io.swarmcast.model.SeriesModel;
import io.swarmcast.strategy.Brief;
import io.swarmcast.strategy.History;
import io.swarmcast.strategy.Method;
import io.swarmcast.strategy.Naive;
import io.swarmcast.strategy.Predict;
import io.swarmcast.strategy.Statistical;
import io.swarmcast.task.Outcome;
import io.swarmcast.task.Plan;
import io.swarmcast.task.Workflow;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * Fits methods to cases and forecasts with them: the stages that every kind of job shares. Under a
 * time limit, a cheap method runs first and in full, so that every case has an answer.
 *
 * @param keepsModels false lets each model go once it has forecast, which saves the heap
 */
record Fitting(
    List<Case> cases,
    List<Method> methods,
    int repeats,
    int horizon,
    JobOptions options,
    boolean keepsModels) {
  <R> Workflow<R> start(Function<List<Outcome<Trial>>, Workflow<R>> next) {
    if (options.timeLimit() == null) {
      return inFull(next);
    }
    Fitting cheap =
        new Fitting(
            cases,
            methods.stream()
                .map(method -> method instanceof Naive ? method : Statistical.THETA)
                .toList(),
            repeats,
            horizon,
            options,
            keepsModels);
    Groups none = new Groups(cheap);
    return new Workflow.Stage<Trial, R>(
        "baseline",
        0.05,
        null,
        cases.size(),
        this::subject,
        index -> cheap.trial(cases.get(index), none),
        baselines ->
            inFull(
                outcomes ->
                    next.apply(
                        IntStream.range(0, cases.size())
                            .mapToObj(
                                index ->
                                    outcomes.get(index) instanceof Outcome.OutOfTime<Trial>
                                        ? standIn(baselines.get(index))
                                        : outcomes.get(index))
                            .toList())));
  }

  private <R> Workflow<R> inFull(Function<List<Outcome<Trial>>, Workflow<R>> next) {
    Groups groups = new Groups(this);
    return groups.fitThen(
        () ->
            new Workflow.Stage<Trial, R>(
                "fitting",
                1,
                options.timeLimit(),
                cases.size(),
                this::subject,
                index -> trial(cases.get(index), groups),
                next));
  }

  String subject(int index) {
    return cases.get(index).series().id();
  }

  private Outcome<Trial> standIn(Outcome<Trial> baseline) {
    if (!(baseline instanceof Outcome.Completed<Trial> completed)) {
      return baseline;
    }
    return new Outcome.Completed<>(
        completed
            .value()
            .changed(
                (method, run) ->
                    methods.get(method) instanceof Naive || methods.get(method) == Statistical.THETA
                        ? run
                        : run.cutShort()));
  }

  /** One supervisor runs all methods and repeats of a case, so that they share their tasks. */
  private Plan<Trial> trial(Case one, Groups groups) {
    if (one.origins().length == 0) {
      return Plan.done(new Trial(List.of(), List.of()));
    }
    return options
        .intake(one)
        .then(
            history ->
                Plan.each(
                        IntStream.range(0, repeats).boxed().toList(),
                        repeat ->
                            Plan.each(
                                methods,
                                method ->
                                    run(
                                        one,
                                        history,
                                        method,
                                        repeat,
                                        groups.of(one, history, method, repeat))))
                    .map(runs -> new Trial(history.seasons(), runs)));
  }

  private Plan<Trial.Run> run(
      Case one, History history, Method method, int repeat, Groups.Shared shared) {
    Brief brief =
        new Brief(
            horizon,
            options.seedOf(one.series(), repeat),
            shared.fit().map(fit -> Map.of(method.pooling().orElseThrow(), fit)).orElse(Map.of()));
    int first = one.first(options.mostValues());
    return Plan.cost()
        .then(before -> method.fit(history, brief))
        .then(
            fitted -> {
              SeriesModel model =
                  new SeriesModel(fitted.forecaster(), history.seasons(), options.allowNegative());
              return Plan.run(
                      new Predict(
                          model,
                          one.series().from(first).values(),
                          0,
                          IntStream.of(one.origins()).map(origin -> origin - first).toArray(),
                          horizon,
                          options.calibrates()))
                  .then(
                      made ->
                          Plan.cost()
                              .map(
                                  cost ->
                                      new Trial.Run(
                                          made,
                                          fitted.account(),
                                          cost.plus(shared.cost()),
                                          keepsModels && one.round() >= 0 ? model : null,
                                          null)));
            });
  }
}
