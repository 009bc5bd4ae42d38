package io.swarmcast.report;

import static java.util.Objects.requireNonNull;

import io.swarmcast.core.Text;
import io.swarmcast.job.Forecast;
import io.swarmcast.job.ForecastResult;
import io.swarmcast.job.SeriesFailure;
import io.swarmcast.report.wording.FindingWording;
import io.swarmcast.report.wording.FitWording;
import io.swarmcast.search.Partition;
import io.swarmcast.treat.Finding;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Says what was chosen for the forecasts, and which series fell back or failed. */
public record ForecastSummary(ForecastResult result) {
  private static final int IDS_LISTED = 5;

  public List<String> choices() {
    List<Forecast> forecasts = result.forecasts();
    List<String> lines = new ArrayList<>();
    if (forecasts.isEmpty()) {
      return lines;
    }
    lines.add(
        Text.format(
            "Forecast %s of %s with %s: %s.",
            Text.count(forecasts.get(0).values().length, "step"),
            Text.count(forecasts.size(), "series"),
            result.method(),
            forecasts.size() == 1
                ? String.join(
                    "; ", FitWording.phrases(forecasts.get(0).summary().withoutFindings()))
                : commonChoices(forecasts)));
    List<Partition> best =
        forecasts.stream()
            .flatMap(forecast -> Stream.ofNullable(forecast.summary().search()))
            .map(trace -> trace.best().partition())
            .toList();
    if (best.size() == 1) {
      lines.add("The best partition of the horizon is " + best.get(0) + ".");
    } else if (!best.isEmpty()) {
      lines.add(
          Text.format(
              "The best partitions of the horizon have %.1f segments on average.",
              best.stream()
                  .mapToInt(partition -> partition.segments().size())
                  .average()
                  .orElseThrow()));
    }
    Map<String, List<String>> fallbacks = new LinkedHashMap<>();
    forecasts.forEach(
        forecast ->
            forecast
                .fallback()
                .ifPresent(
                    reason ->
                        fallbacks
                            .computeIfAbsent(reason, key -> new ArrayList<>())
                            .add(Text.quote(forecast.id()))));
    fallbacks.forEach(
        (reason, ids) ->
            lines.add("Fell back for " + Text.some(ids, IDS_LISTED) + ": " + reason + "."));
    lines.addAll(findings(forecasts));
    lines.addAll(new CovariateNotes(forecasts, result.method()).lines());
    return lines;
  }

  /** A line for each kind, with its first case in full. */
  private static List<String> findings(List<Forecast> forecasts) {
    Map<Finding.Kind, Finding> first = new EnumMap<>(Finding.Kind.class);
    Map<Finding.Kind, List<String>> ids = new EnumMap<>(Finding.Kind.class);
    forecasts.forEach(
        forecast ->
            forecast
                .summary()
                .findings()
                .forEach(
                    finding -> {
                      first.putIfAbsent(finding.kind(), finding);
                      ids.computeIfAbsent(finding.kind(), unseen -> new ArrayList<>())
                          .add(Text.quote(forecast.id()));
                    }));
    return first.values().stream()
        .map(
            finding -> {
              List<String> all =
                  requireNonNull(ids.get(finding.kind())).stream().distinct().toList();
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
  private static String commonChoices(List<Forecast> forecasts) {
    Map<String, Double> weights = new LinkedHashMap<>();
    forecasts.forEach(
        forecast ->
            forecast
                .summary()
                .members()
                .forEach(
                    part ->
                        weights.merge(part.name(), part.weight() / forecasts.size(), Double::sum)));
    String members =
        weights.entrySet().stream()
            .map(entry -> Text.format("%.0f%% %s", 100 * entry.getValue(), entry.getKey()))
            .collect(Collectors.joining(", "));
    String choices =
        PhraseCounts.of(
                forecasts.stream()
                    .flatMap(
                        forecast ->
                            FitWording.of(forecast.summary().withoutFindings().facts()).stream()))
            .describe(forecasts.size(), 12, "; ");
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
