package io.swarmcast.report;

import io.swarmcast.core.Decimals;
import io.swarmcast.core.Text;
import io.swarmcast.hierarchy.Reconciler;
import io.swarmcast.job.Concern;
import io.swarmcast.job.ForecastResult;
import io.swarmcast.job.Review;
import io.swarmcast.pipeline.HoldoutScore;
import io.swarmcast.stats.Measure;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * What a planner reads first: how far the forecasts can be trusted, and which series need a look.
 *
 * @param flagged the first of the {@code flaggedCount} series that do, by the units at stake
 */
record ForecastOverview(String accuracy, List<Flagged> flagged, int flaggedCount) {
  private static final int MAX_LISTED = 100;

  /** A long history can have dozens of old stock-outs, which would bury the next series. */
  private static final int MAX_REASONS = 2;

  /** {@code index} is the series' position among the forecasts. */
  record Flagged(
      int index, String id, String stake, String error, String naiveError, List<String> reasons) {}

  private static List<String> foremost(List<String> reasons) {
    int left = reasons.size() - MAX_REASONS;
    return left <= 0
        ? reasons
        : Stream.concat(reasons.stream().limit(MAX_REASONS), Stream.of("and " + left + " more"))
            .toList();
  }

  static ForecastOverview of(ForecastResult result) {
    List<HoldoutScore> scores =
        result.forecasts().stream().flatMap(one -> one.holdoutScore().stream()).toList();
    List<Review.Entry> entries = result.review().entries();
    List<Flagged> flagged = new ArrayList<>();
    for (Review.Entry entry : entries.subList(0, Math.min(MAX_LISTED, entries.size()))) {
      HoldoutScore score =
          result.forecasts().get(entry.index()).holdoutScore().orElse(new HoldoutScore(0, 0, 0));
      Concern concern = entry.concern();
      flagged.add(
          new Flagged(
              entry.index(),
              entry.id(),
              Decimals.rounded(concern.stake(), 2),
              percent(score.error(), score.size()),
              percent(score.naiveError(), score.size()),
              foremost(concern.reasons())));
    }
    boolean reconciled =
        result.hierarchy().isPresent() && result.reconciliation() != Reconciler.Rule.NONE;
    String caveat =
        reconciled && !scores.isEmpty()
            ? " That was before the forecasts were made to add up; evaluate measures them after."
            : "";
    return new ForecastOverview(
        accuracy(result.method(), scores) + caveat, flagged, entries.size());
  }

  private static String accuracy(String method, List<HoldoutScore> scores) {
    double size = Measure.meanOfDefined(scores.stream().mapToDouble(HoldoutScore::size));
    if (!(size > 0)) {
      return "No values were held out, so the error is not known. A forecast with auto or with --level measures it, and so does evaluate.";
    }
    return Text.format(
        "On the end of the history, which was held out, %s was off by %s on average, and seasonal naive by %s. It did better on %,d of %s.",
        method,
        percent(Measure.meanOfDefined(scores.stream().mapToDouble(HoldoutScore::error)), size),
        percent(Measure.meanOfDefined(scores.stream().mapToDouble(HoldoutScore::naiveError)), size),
        scores.stream().filter(score -> score.error() < score.naiveError()).count(),
        Text.count(scores.size(), "series"));
  }

  private static String percent(double error, double size) {
    return size > 0 ? Text.format("%.1f%%", 100 * (error / size)) : "";
  }
}
