package io.swarmcast.report;

import static java.util.Objects.requireNonNull;

import io.swarmcast.core.Text;
import io.swarmcast.job.Forecast;
import io.swarmcast.job.ForecastResult;
import io.swarmcast.job.SeriesFailure;
import io.swarmcast.wording.FindingWording;
import io.swarmcast.wording.FitWording;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** Says what was chosen for the forecasts, and which series fell back or failed. */
public record ForecastSummary(ForecastResult result) {
  private static final int IDS_LISTED = 5;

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
    result
        .hierarchy()
        .ifPresent(
            hierarchy ->
                lines.addAll(new HierarchySummary(hierarchy).notes(result.reconciliation())));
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
    lines.addAll(findings(tally));
    if (tally.hasCovariates) {
      lines.addAll(new CovariateNotes(forecasts, result.method()).lines());
    }
    return lines;
  }

  /** A line for each kind, with its first case in full. */
  private static List<String> findings(FitTally tally) {
    return tally.firstFindings.values().stream()
        .map(
            finding -> {
              List<String> all =
                  List.copyOf(requireNonNull(tally.idsByFinding.get(finding.kind())));
              return Text.format(
                  "Series %s: %s%s (--set %s=false turns this off).",
                  all.get(0),
                  FindingWording.phrase(finding),
                  all.size() == 1
                      ? ""
                      : "; likewise " + Text.some(all.subList(1, all.size()), IDS_LISTED),
                  finding.kind().setting());
            })
        .toList();
  }

  /** The members' mean weights, and then the choices that most series share. */
  private String commonChoices(FitTally tally) {
    String members =
        tally.meanWeights.entrySet().stream()
            .map(entry -> Text.format("%.0f%% %s", 100 * entry.getValue(), entry.getKey()))
            .collect(Collectors.joining(", "));
    String choices = tally.choices.describe(result.forecasts().size(), 12, "; ");
    return members.isEmpty()
        ? choices
        : "on average " + members + (choices.isEmpty() ? "" : "; " + choices);
  }

  /** One line for each reason. */
  public static List<String> failures(List<SeriesFailure> failures) {
    Map<String, List<String>> byReason = new LinkedHashMap<>();
    failures.forEach(
        failure ->
            byReason
                .computeIfAbsent(failure.reason(), key -> new ArrayList<>())
                .add(Text.quote(failure.id())));
    return byReason.entrySet().stream()
        .map(
            entry ->
                "No result for series "
                    + Text.some(entry.getValue(), 4 * IDS_LISTED)
                    + ": "
                    + Text.printable(entry.getKey())
                    + ".")
        .toList();
  }
}
