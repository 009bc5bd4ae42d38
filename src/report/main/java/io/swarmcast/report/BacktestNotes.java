package io.swarmcast.report;

import io.swarmcast.backtest.Comparison;
import io.swarmcast.core.Text;
import io.swarmcast.job.Evaluation;
import io.swarmcast.method.summary.Fact;
import io.swarmcast.method.summary.FitSummary;
import io.swarmcast.pipeline.SplitResult;
import io.swarmcast.series.Covariate;
import io.swarmcast.stats.Measure;
import io.swarmcast.wording.FitWording;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What to know beside a backtest's leaderboard: what was left out or stood in, and how often. */
record BacktestNotes(Evaluation evaluation, Comparison comparison) {
  private static final int IDS_LISTED = 12;

  List<String> lines() {
    List<String> notes =
        new ArrayList<>(
            HierarchySummary.notes(evaluation.hierarchy(), evaluation.reconciliation()));
    if (evaluation.windowsLeftOut() > 0) {
      String windows = Text.count(evaluation.windowsLeftOut(), "window");
      notes.add("Left out for all methods, because the series is too short: " + windows + ".");
    }
    if (comparison.series().stream()
        .flatMap(one -> one.series().covariates().columns().stream())
        .anyMatch(column -> column.role() == Covariate.Role.KNOWN)) {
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
    int zeros =
        IntStream.range(0, comparison.series().size())
            .map(index -> comparison.errors(index, 0).pointsWithoutMape())
            .sum();
    if (zeros > 0) {
      notes.add("MAPE leaves out " + Text.count(zeros, "forecast") + " of a zero.");
    }
    for (int method = 0; method < comparison.compared(); method++) {
      String name = comparison.names().get(method);
      if (!idsWhere(method, method + 1, fit -> fit.facts().contains(Fact.Flag.COVARIATES_IGNORED))
          .isEmpty()) {
        notes.add(CovariateNotes.ignoredBy(name));
      }
      int fellBack = idsWhere(method, method + 1, fit -> fit.fallback() != null).size();
      if (fellBack > 0) {
        String some = Text.count(fellBack, "series");
        notes.add(name + " fell back to a simpler method on " + some + "; by-series.csv says why.");
      }
    }
    for (Fact failing : List.of(Fact.Flag.NOT_STATIONARY, Fact.Flag.LINEAR)) {
      List<String> ids = idsWhere(0, comparison.compared(), fit -> fit.facts().contains(failing));
      if (!ids.isEmpty()) {
        notes.add(
            "Kept in, though " + FitWording.of(failing) + ": " + Text.some(ids, IDS_LISTED) + ".");
      }
    }
    return notes;
  }

  /** Of the series on which some fit of the methods in a range meets a condition. */
  private List<String> idsWhere(int from, int to, Predicate<FitSummary> condition) {
    List<Integer> methods = IntStream.range(from, to).boxed().toList();
    Predicate<SplitResult.Run> meets = run -> condition.test(run.summary());
    return comparison.series().stream()
        .filter(one -> methods.stream().flatMap(one::runs).anyMatch(meets))
        .map(one -> Text.quote(one.series().id()))
        .toList();
  }
}
