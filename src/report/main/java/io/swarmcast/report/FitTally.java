package io.swarmcast.report;

import io.swarmcast.core.Some;
import io.swarmcast.core.Text;
import io.swarmcast.job.Forecast;
import io.swarmcast.method.summary.FitSummary;
import io.swarmcast.search.SearchTrace;
import io.swarmcast.treat.Finding;
import io.swarmcast.wording.FitWording;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * What was chosen for some series. Those of a job's partitions are added up in order, and no sum
 * depends on where they were cut.
 *
 * @param weights of the members, in billionths
 * @param segments how many best partitions of the horizon have each number of them
 * @param onlyPhrases those of the first series, for a job that has no other
 */
record FitTally(
    Map<String, Long> weights,
    PhraseCounts choices,
    Map<Integer, Integer> segments,
    Map<String, Some> idsByFallback,
    Map<Finding.Kind, Finding> firstFindings,
    Map<Finding.Kind, Some> idsByFinding,
    List<String> onlyPhrases,
    List<String> firstPartition) {
  private static final double BILLION = 1e9;

  FitTally() {
    this(
        new LinkedHashMap<>(),
        new PhraseCounts(),
        new HashMap<>(),
        new LinkedHashMap<>(),
        new EnumMap<>(Finding.Kind.class),
        new EnumMap<>(Finding.Kind.class),
        new ArrayList<>(),
        new ArrayList<>());
  }

  static FitTally of(List<Forecast> forecasts) {
    FitTally tally = new FitTally();
    forecasts.stream()
        .limit(1)
        .forEach(
            first ->
                tally.onlyPhrases.add(
                    String.join("; ", FitWording.phrases(first.summary().withoutFindings()))));
    forecasts.forEach(tally::add);
    return tally;
  }

  private void add(Forecast forecast) {
    FitSummary fit = forecast.summary();
    fit.members()
        .forEach(
            member ->
                weights.merge(member.name(), Math.round(BILLION * member.weight()), Long::sum));
    FitWording.of(fit.withoutFindings().facts()).forEach(choices::add);
    SearchTrace search = fit.search();
    if (search != null) {
      if (segments.isEmpty()) {
        firstPartition.add(search.best().partition().toString());
      }
      segments.merge(search.best().partition().segments().size(), 1, Integer::sum);
    }
    Some id = Some.of(Text.quote(forecast.id()));
    forecast.fallback().ifPresent(why -> idsByFallback.merge(why, id, Some::plus));
    fit.findings().forEach(finding -> firstFindings.putIfAbsent(finding.kind(), finding));
    fit.findings().stream()
        .map(Finding::kind)
        .distinct()
        .forEach(kind -> idsByFinding.merge(kind, id, Some::plus));
  }

  void include(FitTally later) {
    later.weights.forEach((name, weight) -> weights.merge(name, weight, Long::sum));
    choices.include(later.choices);
    later.segments.forEach((count, series) -> segments.merge(count, series, Integer::sum));
    later.idsByFallback.forEach((why, ids) -> idsByFallback.merge(why, ids, Some::plus));
    later.firstFindings.forEach(firstFindings::putIfAbsent);
    later.idsByFinding.forEach((kind, ids) -> idsByFinding.merge(kind, ids, Some::plus));
    if (onlyPhrases.isEmpty()) {
      onlyPhrases.addAll(later.onlyPhrases);
    }
    if (firstPartition.isEmpty()) {
      firstPartition.addAll(later.firstPartition);
    }
  }
}
