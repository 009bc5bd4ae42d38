package io.swarmcast.report;

import io.swarmcast.core.Content;
import io.swarmcast.core.LazyList;
import io.swarmcast.interval.Outputs;
import io.swarmcast.io.write.OutputTable;
import io.swarmcast.job.Forecast;
import io.swarmcast.job.Review;
import io.swarmcast.job.SeriesFailure;
import io.swarmcast.modelfile.ModelLineWriter;
import io.swarmcast.pipeline.SplitOutcome;
import io.swarmcast.pipeline.SplitResult;
import io.swarmcast.task.Outcome;
import io.swarmcast.task.Question;
import io.swarmcast.task.Workflow;
import io.swarmcast.wire.Envelope;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/**
 * All that one partition of a forecast tells the coordinator at its end.
 *
 * @param effects the names of the columns of the explanation, with true for those of covariates
 * @param looks of its series that are among the job's first
 */
record ForecastDigest(
    Pieces pieces,
    FitTally fits,
    CovariateNotes covariates,
    HoldoutTally holdout,
    Map<String, Boolean> effects,
    Review.Signals signals,
    List<Look> looks) {
  /** {@code model} is null unless one is saved. */
  record Asking(Encoding encoding, Outputs outputs, @Nullable ModelLineWriter model)
      implements Question<SplitOutcome, ForecastDigest> {
    @Override
    public Workflow<ForecastDigest> answer(List<SplitOutcome> outcomes, boolean late) {
      return Workflow.done(of(outcomes));
    }

    ForecastDigest of(List<SplitOutcome> outcomes) {
      Map<Integer, Forecast> byPosition = forecastsOf(outcomes);
      List<Forecast> forecasts = List.copyOf(byPosition.values());
      List<SeriesFailure> failures =
          outcomes.stream()
              .<SeriesFailure>mapMulti(
                  (one, found) -> {
                    if (one.outcome() instanceof Outcome.Failed<SplitResult> failed) {
                      found.accept(new SeriesFailure(one.split().id(), failed.reason()));
                    }
                  })
              .toList();
      Map<String, OutputTable> tables =
          new HashMap<>(
              Map.of(
                  JobOutput.FORECAST,
                  ForecastTables.forecasts(forecasts, outputs, encoding.keys()),
                  Cutoffs.TABLE,
                  Cutoffs.of(forecasts)));
      Map<String, Boolean> effects = ForecastTables.effectsOf(forecasts);
      if (forecasts.stream().anyMatch(Forecast::isExplained)) {
        tables.put(JobOutput.EXPLANATION, ForecastTables.explanation(forecasts, effects));
      }
      // A hierarchy's are drawn together, on the coordinator.
      if (outputs.paths() > 0 && encoding.keys().isEmpty()) {
        tables.put(
            JobOutput.PATHS,
            ForecastTables.paths(forecasts, Forecast.pathsOf(forecasts, outputs, false)));
      }
      Map<String, List<Content>> texts = new HashMap<>();
      if (encoding.wanted().has(JobOutput.JSON)) {
        texts.put(
            JobOutput.JSON,
            LazyList.of(
                forecasts.size(),
                at -> ResultJson.exactly(ResultJson.series(forecasts.get(at), outputs))));
      }
      if (model != null) {
        texts.put(JobOutput.MODEL, model.linesOf(outcomes));
      }
      return new ForecastDigest(
          Pieces.of(
              forecasts.size(),
              failures,
              forecasts.stream().anyMatch(Forecast::wasCutShort),
              tables,
              JobOutput.FORECAST,
              texts,
              encoding),
          FitTally.of(forecasts),
          CovariateNotes.of(forecasts),
          HoldoutTally.of(forecasts),
          effects,
          Review.Signals.of(byPosition),
          looksAt(byPosition, position -> position < Encoding.MAX_PLOTS));
    }

    private Map<Integer, Forecast> forecastsOf(List<SplitOutcome> outcomes) {
      Map<Integer, Forecast> byPosition = new LinkedHashMap<>();
      for (int at = 0; at < outcomes.size(); at++) {
        if (outcomes.get(at).outcome() instanceof Outcome.Completed<SplitResult> done) {
          byPosition.put(
              encoding.start() + at,
              Forecast.of(outcomes.get(at).split(), done.value(), outputs, encoding.keys()));
        }
      }
      return byPosition;
    }

    private List<Look> looksAt(Map<Integer, Forecast> forecasts, IntPredicate wanted) {
      return forecasts.entrySet().stream()
          .filter(one -> wanted.test(one.getKey()))
          .map(one -> lookAt(one.getKey(), one.getValue()))
          .toList();
    }

    private Look lookAt(int position, Forecast forecast) {
      return new Look(
          position,
          forecast.id(),
          forecast.holdoutScore().orElse(null),
          forecast.doubts(),
          encoding.wanted().has(JobOutput.REPORT)
              ? Envelope.of(
                  new SeriesPlots(forecast.distribution().prediction().values().length, outputs)
                      .of(forecast))
              : null);
    }
  }

  /** Asks for some later series, once the whole job has shown which have the most at stake. */
  record Looking(Asking asking, Set<Integer> positions)
      implements Question<SplitOutcome, List<Look>> {
    @Override
    public Workflow<List<Look>> answer(List<SplitOutcome> outcomes, boolean late) {
      return Workflow.done(of(outcomes));
    }

    List<Look> of(List<SplitOutcome> outcomes) {
      return asking.looksAt(asking.forecastsOf(outcomes), positions::contains);
    }
  }
}
