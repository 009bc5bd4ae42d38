package io.swarmcast.report;

import static java.util.Objects.requireNonNull;

import io.swarmcast.core.Text;
import io.swarmcast.job.Forecast;
import io.swarmcast.job.ForecastResult;
import io.swarmcast.job.Review;
import io.swarmcast.job.SeriesFailure;
import io.swarmcast.review.Doubt;
import io.swarmcast.stats.Indices;
import io.swarmcast.treat.Finding;
import io.swarmcast.wording.FindingWording;
import io.swarmcast.wording.FitWording;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Says what was chosen for the forecasts, and which series fell back or failed. */
public record ForecastSummary(ForecastResult result) {
  private static final int IDS_LISTED = 5;
  private static final int FAILED_IDS_LISTED = 20;
  private static final int CHOICES_LISTED = 12;

  public List<String> choices() {
    List<Forecast> forecasts = result.forecasts();
    List<String> lines = new ArrayList<>();
    if (forecasts.isEmpty()) {
      return lines;
    }
    FitTally tally = new FitTally(forecasts);
    lines.add(
        Text.format(
            "Forecast %s of %s with %s: %s.",
            Text.count(forecasts.get(0).values().length, "step"),
            Text.count(forecasts.size(), "series"),
            result.method(),
            forecasts.size() == 1
                ? String.join(
                    "; ", FitWording.phrases(forecasts.get(0).summary().withoutFindings()))
                : commonChoices(tally)));
    lines.addAll(HierarchySummary.notes(result.hierarchy(), result.reconciliation()));
    if (tally.segments.getCount() == 1) {
      lines.add("The best partition of the horizon is " + tally.lastPartition + ".");
    } else if (tally.segments.getCount() > 1) {
      lines.add(
          Text.format(
              "The best partitions of the horizon have %.1f segments on average.",
              tally.segments.getAverage()));
    }
    tally.idsByFallback.forEach(
        (reason, ids) ->
            lines.add("Fell back for " + Text.some(ids, IDS_LISTED) + ": " + reason + "."));
    tally.firstFindings.values().forEach(finding -> lines.add(finding(finding, tally)));
    lines.addAll(lastCheck());
    if (tally.hasCovariates) {
      lines.addAll(CovariateNotes.of(forecasts, result.method()));
    }
    return lines;
  }

  /**
   * What the last check found beyond the fits' own reports, for the series with the most at stake.
   */
  private List<String> lastCheck() {
    List<String> lines = new ArrayList<>();
    int count = 0;
    for (Review.Entry entry : result.review().entries()) {
      List<String> reasons =
          entry.doubts().stream().filter(doubt -> !doubt.fromTheFit()).map(Doubt::reason).toList();
      if (!reasons.isEmpty() && count++ < IDS_LISTED) {
        lines.add(
            "Series "
                + Text.quote(entry.id())
                + " needs a look: "
                + String.join("; ", reasons)
                + ".");
      }
    }
    if (count > IDS_LISTED) {
      lines.add(Text.format("So do %,d more; --report lists them.", count - IDS_LISTED));
    }
    return lines;
  }

  /** The line for one kind of finding, with its first case in full. */
  private static String finding(Finding first, FitTally tally) {
    List<String> ids = List.copyOf(requireNonNull(tally.idsByFinding.get(first.kind())));
    String others =
        ids.size() == 1 ? "" : "; likewise " + Text.some(ids.subList(1, ids.size()), IDS_LISTED);
    return Text.format(
        "Series %s: %s%s (--set %s=false turns this off).",
        ids.get(0), FindingWording.phrase(first), others, first.kind().setting());
  }

  /** The members' mean weights, and then the choices that most series share. */
  private String commonChoices(FitTally tally) {
    List<String> names = List.copyOf(tally.weights.keySet());
    int[] percents =
        FitWording.percents(
            tally.weights.values().stream().mapToDouble(weight -> weight).toArray());
    String members =
        String.join(", ", Indices.map(names.size(), m -> percents[m] + "% " + names.get(m)));
    String choices = tally.choices.describe(result.forecasts().size(), CHOICES_LISTED, "; ");
    return members.isEmpty()
        ? choices
        : "on average " + members + (choices.isEmpty() ? "" : "; " + choices);
  }

  /** One line for each reason. */
  public static List<String> failures(List<SeriesFailure> failures) {
    Map<String, List<String>> byReason = new LinkedHashMap<>();
    for (SeriesFailure failure : failures) {
      byReason
          .computeIfAbsent(failure.reason(), key -> new ArrayList<>())
          .add(Text.quote(failure.id()));
    }
    List<String> lines = new ArrayList<>();
    byReason.forEach(
        (reason, ids) ->
            lines.add(
                Text.format(
                    "No result for series %s: %s.",
                    Text.some(ids, FAILED_IDS_LISTED), Text.printable(reason))));
    return lines;
  }
}
