package io.swarmcast.report;

import io.swarmcast.core.Text;
import io.swarmcast.job.Forecast;
import io.swarmcast.job.ForecastResult;
import io.swarmcast.pipeline.HoldoutScore;
import io.swarmcast.stats.Measure;
import io.swarmcast.wording.FindingWording;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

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

  /** {@code index} is the series' position among the forecasts. */
  record Flagged(int index, String id, String error, String naiveError, List<String> reasons) {}

  static ForecastOverview of(ForecastResult result) {
    List<HoldoutScore> scores = new ArrayList<>();
    List<Flagged> flagged = new ArrayList<>();
    double[] sizes = new double[result.forecasts().size()];
    for (int index = 0; index < sizes.length; index++) {
      Forecast forecast = result.forecasts().get(index);
      forecast.holdoutScore().ifPresent(scores::add);
      sizes[index] = forecast.holdoutScore().map(HoldoutScore::size).orElse(0.0);
      List<String> reasons = reasons(forecast);
      if (!reasons.isEmpty()) {
        HoldoutScore score = forecast.holdoutScore().orElse(new HoldoutScore(0, 0, 0));
        String error = percent(score.error(), score.size());
        String naiveError = percent(score.naiveError(), score.size());
        flagged.add(new Flagged(index, forecast.id(), error, naiveError, reasons));
      }
    }
    flagged.sort(Comparator.comparingDouble(one -> -sizes[one.index]));
    return new ForecastOverview(
        accuracy(result.method(), scores),
        List.copyOf(flagged.subList(0, Math.min(MAX_LISTED, flagged.size()))),
        flagged.size());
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

  private static List<String> reasons(Forecast forecast) {
    List<String> reasons =
        new ArrayList<>(
            forecast.summary().findings().stream().map(FindingWording::phrase).toList());
    forecast.fallback().ifPresent(reasons::add);
    HoldoutScore score = forecast.holdoutScore().orElse(null);
    if (score != null && score.error() > CLEARLY_WORSE * score.naiveError()) {
      reasons.add("seasonal naive did clearly better on the hold-out");
    }
    return reasons;
  }
}
