package io.swarmcast.job;

import io.swarmcast.strategy.History;
import io.swarmcast.strategy.Method;
import io.swarmcast.strategy.Predict;
import io.swarmcast.task.Outcome;
import io.swarmcast.task.Plan;
import io.swarmcast.task.Workflow;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;

/** Fits methods to cases and forecasts with them: the stages that every kind of job shares. */
record Fitting(
    List<Case> cases, List<Method> methods, int repeats, int horizon, JobOptions options) {
  <R> Workflow<R> start(Function<List<Outcome<Trial>>, R> gather) {
    return new Workflow.Stage<Trial, R>(
        "fitting",
        1,
        cases.size(),
        index -> trial(cases.get(index)),
        outcomes -> new Workflow.Finished<>(gather.apply(outcomes)));
  }

  /** One supervisor runs all methods and repeats of a case, so that they share their tasks. */
  private Plan<Trial> trial(Case one) {
    return options
        .intake(one.trainingPart())
        .then(
            history ->
                Plan.each(
                        IntStream.range(0, repeats).boxed().toList(),
                        repeat -> Plan.each(methods, method -> run(one, history, method, repeat)))
                    .map(runs -> new Trial(history.seasons(), runs)));
  }

  private Plan<Trial.Run> run(Case one, History history, Method method, int repeat) {
    return Plan.cost()
        .then(before -> method.fit(history, horizon, options.seedOf(one.series(), repeat)))
        .then(
            fitted ->
                Plan.run(
                        new Predict(
                            options.model(fitted, history),
                            one.series().values(),
                            0,
                            one.origins(),
                            horizon))
                    .then(
                        forecasts ->
                            Plan.cost()
                                .map(cost -> new Trial.Run(forecasts, fitted.account(), cost))));
  }
}
