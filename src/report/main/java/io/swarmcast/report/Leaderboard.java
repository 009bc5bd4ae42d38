package io.swarmcast.report;

import io.swarmcast.backtest.Comparison;
import io.swarmcast.core.Text;
import io.swarmcast.job.Evaluation;
import io.swarmcast.method.summary.Fact;
import io.swarmcast.series.Covariate;
import io.swarmcast.stats.Friedman;
import io.swarmcast.stats.Measure;
import io.swarmcast.wording.FitWording;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The methods of an evaluation from best to worst, and what can be said of the winner's lead. */
public record Leaderboard(Evaluation evaluation) {
  List<String> headings() {
    return Stream.of(
            Stream.of("method"),
            Stream.of(Measure.values()).map(Measure::title),
            evaluation.comparison().scores(0).measures().keySet().stream(),
            Stream.of("rank", "CPU s"))
        .flatMap(part -> part)
        .toList();
  }

  List<List<String>> rows() {
    Comparison comparison = evaluation.comparison();
    List<List<String>> rows = new ArrayList<>();
    for (int method : comparison.order()) {
      String name = comparison.names().get(method);
      List<String> row =
          new ArrayList<>(
              List.of(name.equals(Evaluation.YARDSTICK) ? name + " (yardstick)" : name));
      Stream.of(Measure.values())
          .forEach(
              measure -> row.add(figure(comparison.mean(measure, method, comparison.horizon()))));
      comparison.scores(method).measures().values().forEach(value -> row.add(figure(value)));
      double rank = comparison.meanRank(method);
      row.add(Double.isNaN(rank) ? "-" : Text.format("%.2f", rank));
      row.add(Text.format("%.1f", comparison.cost(method).nanos() / 1e9));
      rows.add(row);
    }
    return rows;
  }

  /** Four significant digits. */
  static String figure(double value) {
    return Double.isNaN(value)
        ? "-"
        : value == 0
            ? "0"
            : value >= 1e3 && value < 1e9
                ? Text.format("%,.0f", value)
                : Text.format("%.4g", value);
  }

  public List<String> lines() {
    TextTable table =
        new TextTable(
            headings().stream()
                .map(heading -> heading.equals("method") ? heading : ">" + heading)
                .toArray(String[]::new));
    rows().forEach(row -> table.add(row.toArray()));
    List<String> lines = new ArrayList<>(table.lines());
    List<List<String>> levels = HierarchySummary.scores(evaluation);
    if (!levels.isEmpty()) {
      TextTable byLevel =
          new TextTable(
              IntStream.range(0, levels.get(0).size())
                  .mapToObj(column -> (column == 0 ? "" : ">") + levels.get(0).get(column))
                  .toArray(String[]::new));
      levels.stream().skip(1).forEach(row -> byLevel.add(row.toArray()));
      lines.add("");
      lines.addAll(byLevel.lines());
    }
    lines.addAll(List.of("", verdict()));
    return lines;
  }

  /** One sentence. */
  String verdict() {
    Comparison comparison = evaluation.comparison();
    List<String> names = comparison.names();
    int tested = comparison.compared() > 1 ? comparison.compared() : names.size();
    List<Integer> order = comparison.order().stream().filter(method -> method < tested).toList();
    int winner = order.get(0);
    String measure = comparison.measure().title();
    if (order.size() < 2
        || Double.isNaN(comparison.mean(comparison.measure(), winner, comparison.horizon()))) {
      return order.size() < 2
          ? "Only one method was run, so there is no lead to test."
          : measure + " is undefined on these series, so there is no winner.";
    }
    String start =
        names.get(winner)
            + " has the lowest "
            + measure
            + (comparison.order().get(0) == winner
                ? ""
                : " of the methods asked for (the yardstick's is lower)");
    Friedman test = comparison.friedman().orElse(null);
    if (test == null) {
      return start
          + ", but with "
          + Text.count(
              comparison.series().size() - (long) comparison.undefined(comparison.measure()),
              "series")
          + " there are too few to test its lead.";
    }
    if (!test.overall().isSignificant()) {
      return start
          + ", but its lead is not significant (Friedman, "
          + pValue(test.overall().pValue())
          + ").";
    }
    if (test.best() != winner) {
      return start
          + ", but its lead is not significant: "
          + names.get(test.best())
          + " ranks better series by series.";
    }
    List<Integer> rivals = order.subList(1, order.size());
    List<String> close =
        rivals.stream()
            .filter(method -> !test.againstBest().get(method).isSignificant())
            .map(names::get)
            .toList();
    String weakest =
        pValue(
            rivals.stream()
                .mapToDouble(method -> test.againstBest().get(method).pValue())
                .max()
                .orElseThrow());
    return close.isEmpty()
        ? start
            + ", and its lead over "
            + (rivals.size() == 1 ? names.get(rivals.get(0)) : "every other method")
            + " is significant (Hochberg, "
            + weakest
            + ")."
        : start
            + ", but its lead over "
            + String.join(", ", close)
            + " is not significant (Hochberg, at 5%).";
  }

  private static String pValue(double p) {
    return p < 0.001 ? "p < 0.001" : Text.format("p = %.3f", p);
  }

  /** What was left out or stood in, and how often. */
  public List<String> notes() {
    Comparison comparison = evaluation.comparison();
    List<String> notes = new ArrayList<>();
    evaluation
        .hierarchy()
        .ifPresent(
            hierarchy ->
                notes.addAll(new HierarchySummary(hierarchy).notes(evaluation.reconciliation())));
    if (evaluation.windowsLeftOut() > 0) {
      notes.add(
          "Left out for all methods, because the series is too short: "
              + Text.count(evaluation.windowsLeftOut(), "window")
              + ".");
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
            .map(
                measure ->
                    measure.title() + " of " + Text.count(comparison.undefined(measure), "series"))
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
      int column = method;
      long fellBack =
          comparison.series().stream()
              .filter(one -> one.runs(column).anyMatch(run -> run.summary().fallback() != null))
              .count();
      if (comparison.series().stream()
          .anyMatch(
              one ->
                  one.runs(column)
                      .anyMatch(
                          run -> run.summary().facts().contains(Fact.Flag.COVARIATES_IGNORED)))) {
        notes.add(CovariateNotes.ignoredBy(comparison.names().get(method)));
      }
      if (fellBack > 0) {
        notes.add(
            comparison.names().get(method)
                + " fell back to a simpler method on "
                + Text.count(fellBack, "series")
                + "; by-series.csv says why.");
      }
    }
    for (Fact failing : List.of(Fact.Flag.NOT_STATIONARY, Fact.Flag.LINEAR)) {
      List<String> ids =
          comparison.series().stream()
              .filter(
                  one ->
                      IntStream.range(0, comparison.compared())
                          .boxed()
                          .flatMap(one::runs)
                          .anyMatch(run -> run.summary().facts().contains(failing)))
              .map(one -> Text.quote(one.series().id()))
              .toList();
      if (!ids.isEmpty()) {
        notes.add("Kept in, though " + FitWording.of(failing) + ": " + Text.some(ids, 12) + ".");
      }
    }
    return notes;
  }
}
