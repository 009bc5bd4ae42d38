package io.swarmcast.report;

import static java.util.Objects.requireNonNull;

import io.swarmcast.core.Some;
import io.swarmcast.core.Text;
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
public final class ForecastSummary {
  static final int IDS_LISTED = 5;
  private static final int FAILED_IDS_LISTED = 20;
  private static final int CHOICES_LISTED = 12;

  private ForecastSummary() {}

  static List<String> choices(MergedForecast job, int series) {
    FitTally tally = job.fits;
    List<String> lines = new ArrayList<>();
    lines.add(
        Text.format(
            "Forecast %s of %s with %s: %s.",
            Text.count(job.about.horizon(), "step"),
            Text.count(series, "series"),
            job.about.method(),
            series == 1 ? tally.onlyPhrases().get(0) : commonChoices(tally, series)));
    lines.addAll(HierarchySummary.notes(job.about.hierarchy(), job.about.rule()));
    int searched = tally.segments().values().stream().mapToInt(count -> count).sum();
    if (searched == 1) {
      lines.add("The best partition of the horizon is " + tally.firstPartition().get(0) + ".");
    } else if (searched > 1) {
      lines.add(
          Text.format(
              "The best partitions of the horizon have %.1f segments on average.",
              tally.segments().entrySet().stream()
                      .mapToDouble(one -> (double) one.getKey() * one.getValue())
                      .sum()
                  / searched));
    }
    tally
        .idsByFallback()
        .forEach(
            (reason, ids) ->
                lines.add("Fell back for " + ids.text(IDS_LISTED) + ": " + reason + "."));
    tally.firstFindings().values().forEach(finding -> lines.add(finding(finding, tally)));
    job.about.warnings().stream().limit(CHOICES_LISTED).forEach(lines::add);
    if (job.about.warnings().size() > CHOICES_LISTED) {
      lines.add(
          Text.format(
              "And %,d more such rows; --workbook lists them.",
              job.about.warnings().size() - CHOICES_LISTED));
    }
    lines.addAll(lastCheck(job));
    lines.addAll(job.covariates.lines(job.about.method()));
    return lines;
  }

  /**
   * What the last check found beyond the fits' own reports, for the series with the most at stake.
   */
  private static List<String> lastCheck(MergedForecast job) {
    List<String> lines = new ArrayList<>();
    for (Look look : job.first(IDS_LISTED, true)) {
      List<String> reasons =
          job.review.doubts(look.position(), look.doubts()).stream()
              .filter(doubt -> !doubt.fromTheFit())
              .map(Doubt::reason)
              .toList();
      lines.add(
          "Series " + Text.quote(look.id()) + " needs a look: " + String.join("; ", reasons) + ".");
    }
    int count = job.review.countBeyondTheFit();
    if (count > IDS_LISTED) {
      lines.add(Text.format("So do %,d more; --report lists them.", count - IDS_LISTED));
    }
    return lines;
  }

  /** The line for one kind of finding, with its first case in full. */
  private static String finding(Finding first, FitTally tally) {
    Some ids = requireNonNull(tally.idsByFinding().get(first.kind()));
    String others = ids.count() == 1 ? "" : "; likewise " + ids.withoutFirst().text(IDS_LISTED);
    return Text.format(
        "Series %s: %s%s (--set %s=false turns this off).",
        ids.first().get(0), FindingWording.phrase(first), others, first.kind().setting());
  }

  /** The members' mean weights, and then the choices that most series share. */
  private static String commonChoices(FitTally tally, int series) {
    List<String> names = List.copyOf(tally.weights().keySet());
    int[] percents =
        FitWording.percents(
            tally.weights().values().stream().mapToDouble(weight -> weight).toArray());
    String members =
        String.join(", ", Indices.map(names.size(), m -> percents[m] + "% " + names.get(m)));
    String choices = tally.choices().describe(series, CHOICES_LISTED, "; ");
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
