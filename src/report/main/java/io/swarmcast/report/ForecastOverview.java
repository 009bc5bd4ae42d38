package io.swarmcast.report;

import static java.util.Objects.requireNonNullElse;

import io.swarmcast.core.Decimals;
import io.swarmcast.core.Text;
import io.swarmcast.hierarchy.Reconciler;
import io.swarmcast.job.Concern;
import io.swarmcast.pipeline.HoldoutScore;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * What a planner reads first: how far the forecasts can be trusted, and which series need a look.
 *
 * @param flagged the first of the {@code flaggedCount} series that do, by the units at stake
 */
record ForecastOverview(String accuracy, List<Flagged> flagged, int flaggedCount) {
  static final int MAX_LISTED = 100;

  /** A long history can have dozens of old stock-outs, which would bury the next series. */
  private static final int MAX_REASONS = 2;

  record Flagged(String id, String stake, String error, String naiveError, List<String> reasons) {}

  private static List<String> foremost(List<String> reasons) {
    int left = reasons.size() - MAX_REASONS;
    return left <= 0
        ? reasons
        : Stream.concat(reasons.stream().limit(MAX_REASONS), Stream.of("and " + left + " more"))
            .toList();
  }

  static ForecastOverview of(MergedForecast job) {
    List<Flagged> flagged = new ArrayList<>();
    for (Look look : job.first(MAX_LISTED, false)) {
      HoldoutScore score = requireNonNullElse(look.score(), new HoldoutScore(0, 0, 0));
      Concern concern = job.concernOf(look);
      flagged.add(
          new Flagged(
              look.id(),
              Decimals.rounded(concern.stake(), 2),
              percent(score.error(), score.size()),
              percent(score.naiveError(), score.size()),
              foremost(concern.reasons())));
    }
    boolean reconciled =
        job.about.hierarchy().isPresent() && job.about.rule() != Reconciler.Rule.NONE;
    String caveat =
        reconciled && job.holdout.series() > 0
            ? " That was before the forecasts were made to add up; evaluate measures them after."
            : "";
    return new ForecastOverview(
        accuracy(job.about.method(), job.holdout) + caveat, flagged, job.review.count());
  }

  private static String accuracy(String method, HoldoutTally scores) {
    double size = scores.size().mean();
    if (!(size > 0)) {
      return "No values were held out, so the error is not known. A forecast with auto or with --level measures it, and so does evaluate.";
    }
    return Text.format(
        "On the end of the history, which was held out, %s was off by %s on average, and seasonal naive by %s. It did better on %,d of %s.",
        method,
        percent(scores.error().mean(), size),
        percent(scores.naiveError().mean(), size),
        scores.better(),
        Text.count(scores.series(), "series"));
  }

  private static String percent(double error, double size) {
    return size > 0 ? Text.format("%.1f%%", 100 * (error / size)) : "";
  }
}
