package io.swarmcast.report;

import io.swarmcast.backtest.Backtest;
import io.swarmcast.backtest.Scoring;
import io.swarmcast.backtest.SeriesBacktest;
import io.swarmcast.backtest.SeriesScores;
import io.swarmcast.core.Content;
import io.swarmcast.core.LazyList;
import io.swarmcast.io.write.OutputTable;
import io.swarmcast.job.SeriesFailure;
import io.swarmcast.pipeline.SplitOutcome;
import io.swarmcast.stats.Indices;
import io.swarmcast.task.Question;
import io.swarmcast.task.Workflow;
import java.util.List;
import java.util.Map;

/**
 * All that one partition of a backtest tells the coordinator at its end.
 *
 * @param plots of its series that are among the job's first, if a report is wanted
 */
record BacktestDigest(
    Pieces pieces, List<SeriesScores> scores, BacktestNotes notes, List<SeriesPlots.Drawn> plots) {

  record Asking(Encoding encoding, Scoring scoring)
      implements Question<SplitOutcome, BacktestDigest> {
    @Override
    public Workflow<BacktestDigest> answer(List<SplitOutcome> outcomes, boolean late) {
      return Workflow.done(of(outcomes));
    }

    BacktestDigest of(List<SplitOutcome> outcomes) {
      Backtest.Result made = Backtest.Result.of(outcomes);
      List<SeriesBacktest> tested = made.tested();
      List<SeriesScores> scores =
          tested.stream().map(one -> SeriesScores.of(one, scoring)).toList();
      Map<String, OutputTable> tables =
          Map.of(
              JobOutput.BACKTEST,
              BacktestForecasts.table(tested, scoring, encoding.keys()),
              JobOutput.BY_SERIES,
              SeriesScoreTable.of(tested, scores, scoring, encoding.keys()),
              JobOutput.SEARCH,
              SearchTable.of(tested, scoring.asked()));
      List<Content> json =
          LazyList.of(
              tested.size(),
              at ->
                  ResultJson.exactly(
                      ResultJson.series(
                          tested.get(at).series().id(), scores.get(at), scoring, encoding.keys())));
      List<SeriesFailure> failures =
          made.failures().entrySet().stream()
              .map(one -> new SeriesFailure(one.getKey(), one.getValue()))
              .toList();
      SeriesPlots plots = new SeriesPlots(scoring.horizon(), scoring.outputs());
      return new BacktestDigest(
          Pieces.of(
              tested.size(),
              failures,
              tested.stream().anyMatch(one -> one.wasCutShort(scoring.compared())),
              tables,
              JobOutput.BACKTEST,
              encoding.wanted().has(JobOutput.JSON) ? Map.of(JobOutput.JSON, json) : Map.of(),
              encoding),
          scores,
          tested.stream()
              .map(one -> BacktestNotes.of(one, scoring.asked()))
              .reduce(BacktestNotes.NONE, BacktestNotes::plus),
          Indices.map(
              encoding.wanted().has(JobOutput.REPORT) && encoding.start() < Encoding.MAX_PLOTS
                  ? tested.size()
                  : 0,
              at -> plots.of(tested.get(at), scores.get(at), scoring.ranking().ofSteps())));
    }
  }
}
