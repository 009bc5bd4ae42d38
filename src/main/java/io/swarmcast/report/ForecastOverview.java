package io.swarmcast.report;

import io.swarmcast.core.Text;
import io.swarmcast.job.Forecast;
import io.swarmcast.job.ForecastResult;
import io.swarmcast.pipeline.HoldoutScore;
import io.swarmcast.report.wording.FindingWording;
import io.swarmcast.stats.Measure;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * What a planner reads first: how far the forecasts can be trusted, and which series need a look.
 *
 * @param flagged the first of the {@code flaggedCount} series that do, the largest first
 */
record ForecastOverview(String accuracy, List<Flagged> flagged, int flaggedCount) {
  private static final int MAX_LISTED = 100;

  /**
   * One hold-out is short, so an error must exceed seasonal naive's by this factor to be worth a
   * look.
   */
  private static final double CLEARLY_WORSE = 1.25;

  /** {@code index} is the series' position among the page's plots. */
  record Flagged(int index, String error, String naiveError, List<String> reasons) {}

  static ForecastOverview of(ForecastResult result) {
    List<Forecast> forecasts = result.forecasts();
    double[] sizes =
        forecasts.stream()
            .mapToDouble(forecast -> forecast.holdoutScore().map(HoldoutScore::size).orElse(0.0))
            .toArray();
    List<Flagged> flagged =
        IntStream.range(0, forecasts.size())
            .mapToObj(index -> flag(index, forecasts.get(index)))
            .filter(one -> !one.reasons.isEmpty())
            .sorted(Comparator.comparingDouble(one -> -sizes[one.index]))
            .toList();
    return new ForecastOverview(
        accuracy(result), flagged.subList(0, Math.min(MAX_LISTED, flagged.size())), flagged.size());
  }

  private static String accuracy(ForecastResult result) {
    List<HoldoutScore> scores =
        result.forecasts().stream().flatMap(forecast -> forecast.holdoutScore().stream()).toList();
    double size = Measure.meanOfDefined(scores.stream().mapToDouble(HoldoutScore::size));
    if (!(size > 0)) {
      return "No values were held out, so the error is not known. A forecast with auto or with --level measures it, and so does evaluate.";
    }
    return Text.format(
        "On the end of the history, which was held out, %s was off by %s on average, and seasonal naive by %s. It did better on %,d of %s.",
        result.method(),
        percent(Measure.meanOfDefined(scores.stream().mapToDouble(HoldoutScore::error)), size),
        percent(Measure.meanOfDefined(scores.stream().mapToDouble(HoldoutScore::naiveError)), size),
        scores.stream().filter(score -> score.error() < score.naiveError()).count(),
        Text.count(scores.size(), "series"));
  }

  private static String percent(double error, double size) {
    return size > 0 ? Text.format("%.1f%%", 100 * (error / size)) : "";
  }

  private static Flagged flag(int index, Forecast forecast) {
    List<String> reasons =
        new ArrayList<>(
            forecast.summary().findings().stream().map(FindingWording::phrase).toList());
    forecast.fallback().ifPresent(reasons::add);
    HoldoutScore score = forecast.holdoutScore().orElse(new HoldoutScore(0, 0, 0));
    if (score.error() > CLEARLY_WORSE * score.naiveError()) {
      reasons.add("seasonal naive did clearly better on the hold-out");
    }
    return new Flagged(
        index,
        percent(score.error(), score.size()),
        percent(score.naiveError(), score.size()),
        reasons);
  }
}
