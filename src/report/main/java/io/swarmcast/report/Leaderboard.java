package io.swarmcast.report;

import io.swarmcast.backtest.Comparison;
import io.swarmcast.backtest.Ranking;
import io.swarmcast.core.Text;
import io.swarmcast.job.Evaluation;
import io.swarmcast.stats.Friedman;
import io.swarmcast.stats.Indices;
import io.swarmcast.stats.Measure;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * The methods of an evaluation from best to worst, and what can be said of the winner's lead.
 *
 * @param levels the table of a hierarchy's levels; empty without one
 */
record Leaderboard(Comparison comparison, List<List<String>> levels) {
  /** The measures that differ in kind; the others nearly repeat one of these. */
  private static final List<String> SECOND_OPINIONS =
      List.of("smape", "mase", "rmse", "wape", "wql", "sql");

  List<String> headings() {
    List<String> headings = new ArrayList<>(List.of("method"));
    Stream.of(Measure.values()).map(Measure::title).forEach(headings::add);
    headings.addAll(comparison.overallMeasures(0).keySet());
    headings.addAll(List.of("rank", "CPU s"));
    return headings;
  }

  List<List<String>> rows() {

    List<List<String>> rows = new ArrayList<>();
    for (int method : comparison.order()) {
      String name = comparison.names().get(method);
      List<String> row = new ArrayList<>();
      row.add(name.equals(Evaluation.YARDSTICK) ? name + " (yardstick)" : name);
      for (Measure measure : Measure.values()) {
        row.add(figure(comparison.mean(measure, method, comparison.horizon())));
      }
      comparison.overallMeasures(method).values().forEach(value -> row.add(figure(value)));
      double rank = comparison.meanRank(method);
      row.add(Double.isNaN(rank) ? "-" : Text.format("%.2f", rank));
      row.add(Text.format("%.1f", comparison.cost(method).nanos() / 1e9));
      rows.add(row);
    }
    return rows;
  }

  /** Four significant digits. */
  static String figure(double value) {
    if (Double.isNaN(value) || value == 0) {
      return value == 0 ? "0" : "-";
    }
    return value >= 1e3 && value < 1e15 ? Text.format("%,.0f", value) : Text.format("%.4g", value);
  }

  List<String> lines() {
    List<List<String>> table = new ArrayList<>(List.of(headings()));
    table.addAll(rows());
    List<String> lines = new ArrayList<>(TextTable.lines(1, table));

    if (!levels.isEmpty()) {
      lines.add("");
      lines.addAll(TextTable.lines(1, levels));
    }
    lines.addAll(List.of("", verdict()));
    return lines;
  }

  /** One sentence, and another if other measures would choose another method. */
  String verdict() {

    List<String> names = comparison.names();
    int tested = comparison.compared() > 1 ? comparison.compared() : names.size();
    List<Integer> order = comparison.order().stream().filter(method -> method < tested).toList();
    int winner = order.get(0);
    String measure = comparison.ranking().title();
    if (order.size() < 2) {
      return "Only one method was run, so there is no lead to test.";
    }
    if (Double.isNaN(comparison.loss(comparison.ranking(), winner))) {
      return measure + " is undefined on these series, so there is no winner.";
    }
    String among =
        comparison.order().get(0) == winner
            ? ""
            : " of the methods asked for (the yardstick's is lower)";
    return Text.format(
            "%s has the lowest %s%s, %s.", names.get(winner), measure, among, significance(order))
        + disagreement(order);
  }

  private String disagreement(List<Integer> order) {
    Map<Integer, List<String>> favouring = new LinkedHashMap<>();
    for (Ranking other : Ranking.builtIn()) {
      // The first of equals wins, so a tie is no disagreement.
      int best =
          order.get(Indices.argMin(order.size(), at -> comparison.loss(other, order.get(at))));
      if (SECOND_OPINIONS.contains(other.column())
          && comparison.loss(other, best) < comparison.loss(other, order.get(0))) {
        favouring.computeIfAbsent(best, unseen -> new ArrayList<>()).add(other.title());
      }
    }
    if (favouring.isEmpty()) {
      return "";
    }
    boolean misleading =
        comparison.pointsWithoutMape() > 0
            && List.of("smape", "mape").contains(comparison.ranking().column());
    return " The measures disagree: "
        + String.join(
            "; ",
            favouring.entrySet().stream()
                .map(
                    one ->
                        comparison.names().get(one.getKey())
                            + " has the lowest "
                            + String.join(", ", one.getValue()))
                .toList())
        + (misleading
            ? ". Percentages mislead where values are zero, as here, so rank with --measure wape or rmse."
            : ". Rank by the one that your costs follow, with --measure.");
  }

  /** Of the lead of the first method in an order over the rest. */
  private String significance(List<Integer> order) {

    List<String> names = comparison.names();
    Friedman test = comparison.friedman().orElse(null);
    if (test == null) {
      long scored = comparison.ranks().blocks();
      return "but with " + Text.count(scored, "series") + " there are too few to test its lead";
    }
    if (!test.overall().isSignificant()) {
      return "but its lead is not significant (Friedman, " + pValue(test.overall().pValue()) + ")";
    }
    if (test.best() != order.get(0)) {
      return "but its lead is not significant: "
          + names.get(test.best())
          + " ranks better series by series";
    }
    List<String> close = new ArrayList<>();
    double weakest = 0;
    for (int rival : order.subList(1, order.size())) {
      weakest = Math.max(weakest, test.againstBest().get(rival).pValue());
      if (!test.againstBest().get(rival).isSignificant()) {
        close.add(names.get(rival));
      }
    }
    String beaten = order.size() == 2 ? names.get(order.get(1)) : "every other method";
    return close.isEmpty()
        ? "and its lead over " + beaten + " is significant (Hochberg, " + pValue(weakest) + ")"
        : "but its lead over " + String.join(", ", close) + " is not significant (Hochberg, at 5%)";
  }

  private static String pValue(double p) {
    return p < 0.001 ? "p < 0.001" : Text.format("p = %.3f", p);
  }
}
