package io.swarmcast.job;

import io.swarmcast.interval.Outputs;
import io.swarmcast.modelfile.ModelFile;
import io.swarmcast.pipeline.Reconciliation;
import io.swarmcast.pipeline.SplitOutcome;
import io.swarmcast.task.Question;
import io.swarmcast.task.Workflow;
import java.util.List;
import java.util.Optional;

/**
 * Ends a job with all its outcomes on the coordinator: for a program that wants them as objects,
 * and for a hierarchy or a plan, whose series depend on each other.
 */
public final class WholeResults {
  private record Everything() implements Question<SplitOutcome, List<SplitOutcome>> {
    @Override
    public Workflow<List<SplitOutcome>> answer(List<SplitOutcome> outcomes, boolean late) {
      return Workflow.done(outcomes);
    }
  }

  private WholeResults() {}

  public static Workflow<ForecastResult> forecast(JobSeries all) {
    Outputs outputs = Outputs.from(all.spec().settings());
    Workflow.Early<List<SplitOutcome>> early =
        (position, outcomes) ->
            all.spec().needsAllResults()
                ? Optional.empty()
                : Optional.of(Forecast.allOf(outcomes, outputs));
    return JobWork.of(all)
        .then(
            ready ->
                gather(ready, early)
                    .then(
                        fits -> {
                          ModelFile head = ready.modelHead();
                          SavedModel model =
                              head == null
                                  ? null
                                  : new SavedModel(head.with(fits, all.hierarchy() != null));
                          return PlanningSteps.finish(all, fits, model);
                        }));
  }

  public static Workflow<Evaluation> backtest(JobSeries all) {
    return outcomesOfBacktest(all)
        .map(outcomes -> new Evaluation(all.spec().scoring(), all, outcomes));
  }

  static Workflow<List<SplitOutcome>> outcomesOfBacktest(JobSeries all) {
    return JobWork.of(all)
        .then(ready -> gather(ready, Workflow.Early.NONE))
        .then(fits -> Reconciliation.of(all.hierarchy(), all.rule(), fits));
  }

  private static Workflow<List<SplitOutcome>> gather(
      JobWork.Ready ready, Workflow.Early<? super List<SplitOutcome>> early) {
    return ready
        .outcomes()
        .ask(ready.label(), ready.outcomes().all(), position -> new Everything(), early, true)
        .map(answers -> answers.stream().flatMap(List::stream).toList());
  }
}
