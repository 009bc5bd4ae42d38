package io.swarmcast.report;

import io.swarmcast.backtest.Comparison;
import io.swarmcast.backtest.Scoring;
import io.swarmcast.backtest.SeriesScores;
import io.swarmcast.core.Content;
import io.swarmcast.hierarchy.Hierarchy;
import io.swarmcast.io.write.OutputTable;
import io.swarmcast.job.Evaluation;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Puts a backtest's output together from the digests of its partitions. */
final class MergedBacktest {
  /** {@code whole} is there for a hierarchy, whose levels are scored from it. */
  record About(
      Scoring scoring, int windowsLeftOut, ReadingSummary reading, Optional<Evaluation> whole) {
    Optional<Hierarchy> hierarchy() {
      return whole.flatMap(Evaluation::hierarchy);
    }
  }

  final About about;
  final Comparison comparison;
  BacktestNotes notes = BacktestNotes.NONE;

  private final List<BacktestDigest> digests;
  private final JoinedPieces pieces;
  private int plotted;

  MergedBacktest(About about, List<BacktestDigest> digests) {
    this.about = about;
    this.digests = digests;
    pieces = new JoinedPieces(position -> digests.get(position).pieces());
    comparison =
        new Comparison(
            about.scoring,
            IntStream.range(0, digests.size()).boxed().flatMap(position -> add(position).stream()));
  }

  private List<SeriesScores> add(int position) {
    BacktestDigest digest = digests.get(position);
    pieces.add(position, digest.pieces());
    notes = notes.plus(digest.notes());
    plotted = digest.plots().isEmpty() ? plotted : position + 1;
    return digest.scores();
  }

  Leaderboard board() {
    return new Leaderboard(comparison, about.whole.map(HierarchySummary::scores).orElse(List.of()));
  }

  Stream<SeriesPlots.Drawn> plots() {
    return digests.subList(0, plotted).stream()
        .flatMap(digest -> digest.plots().stream())
        .limit(Encoding.MAX_PLOTS);
  }

  JobOutput output(Wanted wanted) {
    if (pieces.succeeded == 0) {
      return JobOutput.without(summary(List.of(), List.of()));
    }
    List<String> lines = new ArrayList<>();
    about.whole.ifPresent(
        whole -> lines.addAll(HierarchySummary.notes(whole.hierarchy(), whole.reconciliation())));
    lines.addAll(notes.lines(comparison, about.windowsLeftOut));
    JobSummary summary = summary(lines, board().lines());
    Map<String, Content> documents = new HashMap<>();
    if (wanted.has(JobOutput.REPORT)) {
      documents.put(JobOutput.REPORT, out -> HtmlReport.write(ReportData.of(this, summary), out));
    }
    pieces
        .text(
            JobOutput.JSON,
            ResultJson.start(ResultJson.head(comparison, about.whole)),
            ResultJson.end(pieces.failures))
        .ifPresent(text -> documents.put(JobOutput.JSON, text));
    Map<String, OutputTable> tables = pieces.tables((table, names) -> names);
    ScoreTables scores = new ScoreTables(comparison);
    tables.putAll(
        Map.of(
            JobOutput.SCORES,
            scores.summary(),
            JobOutput.TIMINGS,
            scores.timings(),
            JobOutput.BY_STEP,
            scores.byStep(),
            JobOutput.TESTS,
            scores.tests()));
    about
        .whole
        .filter(whole -> whole.hierarchy().isPresent())
        .ifPresent(whole -> tables.put(JobOutput.BY_LEVEL, ScoreTables.byLevel(whole)));
    return new JobOutput(summary, tables, documents, pieces.series(), pieces.parts);
  }

  private JobSummary summary(List<String> lines, List<String> board) {
    return new JobSummary(
        pieces.succeeded,
        pieces.failures,
        pieces.cutShort,
        about.reading.brief(),
        lines,
        board,
        about.reading.reading().facts());
  }
}
