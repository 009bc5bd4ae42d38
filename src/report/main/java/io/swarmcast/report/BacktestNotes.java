package io.swarmcast.report;

import io.swarmcast.backtest.Comparison;
import io.swarmcast.backtest.SeriesBacktest;
import io.swarmcast.core.Some;
import io.swarmcast.core.Text;
import io.swarmcast.method.summary.Fact;
import io.swarmcast.method.summary.FitSummary;
import io.swarmcast.pipeline.SplitResult;
import io.swarmcast.series.Covariate;
import io.swarmcast.stats.Indices;
import io.swarmcast.stats.Measure;
import io.swarmcast.wording.FitWording;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * What to know beside a backtest's leaderboard: what was left out or stood in, and how often. Those
 * of a job's partitions are added up in order.
 *
 * @param origins the most that a series has
 * @param ignoring the methods that ignore covariates
 * @param fellBack for each method that did, on how many series
 */
record BacktestNotes(
    int origins,
    int repeats,
    boolean knownCovariates,
    Set<String> ignoring,
    Map<String, Integer> fellBack,
    Map<Fact.Flag, Some> keptIn) {
  static final BacktestNotes NONE = new BacktestNotes(0, 0, false, Set.of(), Map.of(), Map.of());

  private static final int IDS_LISTED = 12;
  private static final List<Fact.Flag> FAILING =
      List.of(Fact.Flag.NOT_STATIONARY, Fact.Flag.LINEAR);

  static BacktestNotes of(SeriesBacktest one, List<String> methods) {
    Function<Predicate<FitSummary>, List<String>> methodsWhere =
        condition ->
            Indices.itemsWhere(
                methods,
                method -> one.runs(method).map(SplitResult.Run::summary).anyMatch(condition));
    return new BacktestNotes(
        one.windows().stream().mapToInt(window -> window.origins().length).sum(),
        one.latest().result().runs().size(),
        one.series().covariates().columns().stream()
            .anyMatch(column -> column.role() == Covariate.Role.KNOWN),
        Set.copyOf(methodsWhere.apply(fit -> fit.facts().contains(Fact.Flag.COVARIATES_IGNORED))),
        methodsWhere.apply(fit -> fit.fallback() != null).stream()
            .collect(Collectors.toMap(method -> method, method -> 1)),
        FAILING.stream()
            .filter(flag -> !methodsWhere.apply(fit -> fit.facts().contains(flag)).isEmpty())
            .collect(
                Collectors.toMap(flag -> flag, flag -> Some.of(Text.quote(one.series().id())))));
  }

  BacktestNotes plus(BacktestNotes later) {
    return new BacktestNotes(
        Math.max(origins, later.origins),
        Math.max(repeats, later.repeats),
        knownCovariates || later.knownCovariates,
        Stream.concat(ignoring.stream(), later.ignoring.stream()).collect(Collectors.toSet()),
        merged(fellBack, later.fellBack, Integer::sum),
        merged(keptIn, later.keptIn, Some::plus));
  }

  private static <K, V> Map<K, V> merged(Map<K, V> first, Map<K, V> later, BinaryOperator<V> both) {
    return Stream.concat(first.entrySet().stream(), later.entrySet().stream())
        .collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue, both));
  }

  List<String> lines(Comparison comparison, int windowsLeftOut) {
    List<String> notes = new ArrayList<>();
    if (windowsLeftOut > 0) {
      notes.add(
          "Left out for all methods, because the series is too short: "
              + Text.count(windowsLeftOut, "window")
              + ".");
    }
    if (knownCovariates) {
      notes.add(
          "Known covariates were given their true values after each cutoff. Where they are themselves forecasts, real errors will be larger.");
    }
    List<String> undefined =
        Stream.of(Measure.values())
            .filter(measure -> comparison.undefined(measure) > 0)
            .map(one -> one.title() + " of " + Text.count(comparison.undefined(one), "series"))
            .toList();
    if (!undefined.isEmpty()) {
      notes.add("Undefined and left out: " + String.join(", ", undefined) + ".");
    }
    if (comparison.pointsWithoutMape() > 0) {
      notes.add(
          "MAPE leaves out "
              + Text.count(comparison.pointsWithoutMape(), "forecast")
              + " of a zero.");
    }
    for (String name : comparison.scoring().asked()) {
      if (ignoring.contains(name)) {
        notes.add(CovariateNotes.ignoredBy(name));
      }
      if (fellBack.containsKey(name)) {
        notes.add(
            name
                + " fell back to a simpler method on "
                + Text.count(fellBack.get(name), "series")
                + "; by-series.csv says why.");
      }
    }
    for (Fact.Flag failing : FAILING) {
      Some ids = keptIn.get(failing);
      if (ids != null) {
        notes.add("Kept in, though " + FitWording.of(failing) + ": " + ids.text(IDS_LISTED) + ".");
      }
    }
    return notes;
  }
}
