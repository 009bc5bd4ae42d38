package io.swarmcast.report;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.swarmcast.core.Content;
import io.swarmcast.hierarchy.Hierarchy;
import io.swarmcast.hierarchy.Reconciler;
import io.swarmcast.interval.Outputs;
import io.swarmcast.job.Concern;
import io.swarmcast.job.Review;
import io.swarmcast.modelfile.ModelFile;
import io.swarmcast.modelfile.ModelFormat;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Puts a forecast's output together from the digests of its partitions. */
final class MergedForecast {
  /** {@code modelHead} is null unless a model is saved. */
  record About(
      String method,
      int horizon,
      Outputs outputs,
      Optional<Hierarchy> hierarchy,
      Reconciler.Rule rule,
      ReadingSummary reading,
      @Nullable ModelFile modelHead,
      List<String> warnings) {}

  final About about;
  final FitTally fits = new FitTally();
  final CovariateNotes covariates = new CovariateNotes();
  final Review review;
  HoldoutTally holdout = HoldoutTally.NONE;

  private final List<ForecastDigest> digests;
  private final JoinedPieces pieces;
  private final Map<String, Boolean> effects = new HashMap<>();

  /**
   * The partitions whose digests have looks, by the position of the first. They are read again when
   * they are shown.
   */
  private final NavigableMap<Integer, Integer> lookedAt = new TreeMap<>();

  /** The series that the summary or the report names, by position. */
  private final Map<Integer, Look> named = new HashMap<>();

  private final List<Integer> flagged;
  private final List<Integer> beyondTheFit;

  MergedForecast(About about, List<ForecastDigest> digests) {
    this.about = about;
    this.digests = digests;
    pieces = new JoinedPieces(position -> digests.get(position).pieces());
    List<Review.Signals> signals = new ArrayList<>();
    for (int position = 0; position < digests.size(); position++) {
      ForecastDigest digest = digests.get(position);
      pieces.add(position, digest.pieces());
      fits.include(digest.fits());
      covariates.include(digest.covariates());
      holdout = holdout.plus(digest.holdout());
      digest
          .effects()
          .forEach((name, isCovariate) -> effects.merge(name, isCovariate, Boolean::logicalOr));
      signals.add(digest.signals());
      if (!digest.looks().isEmpty()) {
        lookedAt.put(digest.looks().get(0).position(), position);
      }
    }
    review = new Review(signals);
    flagged = review.first(ForecastOverview.MAX_LISTED, false);
    beyondTheFit = review.first(ForecastSummary.IDS_LISTED, true);
    wanted()
        .filter(position -> position < Encoding.MAX_PLOTS)
        .map(position -> requireNonNull(lookedAt.floorEntry(position)).getValue())
        .distinct()
        .forEach(partition -> take(digests.get(partition).looks()));
  }

  private Stream<Integer> wanted() {
    return Stream.concat(flagged.stream(), beyondTheFit.stream());
  }

  /** The positions of the series that it must still be given a look of. */
  List<Integer> lacking() {
    return wanted().filter(position -> !named.containsKey(position)).distinct().sorted().toList();
  }

  void take(List<Look> looks) {
    looks.stream()
        .filter(look -> flagged.contains(look.position()) || beyondTheFit.contains(look.position()))
        .forEach(look -> named.put(look.position(), look));
  }

  /**
   * Those with the most at stake. Under a time limit, a partition that was made again may lack one.
   */
  List<Look> first(int most, boolean onlyBeyondTheFit) {
    return (onlyBeyondTheFit ? beyondTheFit : flagged)
        .stream()
            .limit(most)
            .flatMap(position -> Stream.ofNullable(named.get(position)))
            .filter(look -> !review.doubts(look.position(), look.doubts()).isEmpty())
            .toList();
  }

  Concern concernOf(Look look) {
    return review.concern(look.position(), look.id(), look.doubts());
  }

  /** The plots of the job's first series, and of the later ones that need a look the most. */
  Stream<SeriesPlots.Drawn> plots() {
    return Stream.concat(
            lookedAt.values().stream()
                .flatMap(partition -> digests.get(partition).looks().stream()),
            first(ForecastOverview.MAX_LISTED, false).stream()
                .filter(look -> look.position() >= Encoding.MAX_PLOTS))
        .map(look -> requireNonNull(look.plot()).open());
  }

  JobOutput output(Wanted wanted) {
    JobSummary summary =
        new JobSummary(
            pieces.succeeded,
            pieces.failures,
            pieces.cutShort,
            about.reading.brief(),
            pieces.succeeded == 0 ? List.of() : ForecastSummary.choices(this, pieces.succeeded),
            List.of(),
            about.reading.reading().facts());
    if (pieces.succeeded == 0) {
      return JobOutput.without(summary);
    }
    Map<String, Content> documents = new HashMap<>();
    if (wanted.has(JobOutput.REPORT)) {
      documents.put(JobOutput.REPORT, out -> HtmlReport.write(ReportData.of(this, summary), out));
    }
    ObjectNode head =
        ResultJson.head(
            about.method,
            first(ForecastOverview.MAX_LISTED, false).stream().map(this::concernOf).toList());
    pieces
        .text(JobOutput.JSON, ResultJson.start(head), ResultJson.end(pieces.failures))
        .ifPresent(text -> documents.put(JobOutput.JSON, text));
    pieces
        .text(
            JobOutput.MODEL,
            out -> out.write(ModelFormat.startOf(requireNonNull(about.modelHead))),
            out -> out.write(ModelFormat.END))
        .ifPresent(text -> documents.put(JobOutput.MODEL, text));
    return new JobOutput(
        summary,
        pieces.tables(
            (table, names) ->
                table.equals(JobOutput.EXPLANATION)
                    ? ForecastTables.explanationNames(effects)
                    : names),
        documents,
        pieces.series(),
        pieces.parts);
  }
}
