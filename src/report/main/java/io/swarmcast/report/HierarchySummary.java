package io.swarmcast.report;

import io.swarmcast.backtest.Comparison;
import io.swarmcast.core.Text;
import io.swarmcast.hierarchy.Hierarchy;
import io.swarmcast.hierarchy.Reconciler;
import io.swarmcast.job.Evaluation;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Says what a hierarchy holds, and how each of its levels fared. */
public record HierarchySummary(Hierarchy hierarchy) {
  /** As {@code inspect} prints them. */
  public List<String> levels() {
    TextTable table = new TextTable("level", ">series");
    int[] ends = hierarchy.levelEnds();
    IntStream.range(0, ends.length)
        .forEach(
            level ->
                table.add(
                    hierarchy.levelNames().get(level),
                    ends[level] - (level == 0 ? 0 : ends[level - 1])));
    return Stream.of(List.of(""), table.lines(), hierarchy.notes()).flatMap(List::stream).toList();
  }

  List<String> notes(Reconciler.Rule rule) {
    return Stream.concat(
            Stream.of(
                Text.format(
                    "The hierarchy %s has %s and %s, on %d levels. %s",
                    Text.printable(hierarchy.spec().toString()),
                    Text.count(hierarchy.matrix().bottoms(), "bottom series"),
                    Text.count(hierarchy.matrix().sums(), "sum"),
                    hierarchy.levelEnds().length,
                    rule == Reconciler.Rule.NONE
                        ? "Their forecasts are not reconciled, and need not add up."
                        : "Their forecasts add up, by " + rule.title() + ".")),
            hierarchy.notes().stream())
        .toList();
  }

  /**
   * The headings, and then a row for each level with each method's score. Empty without a
   * hierarchy.
   */
  static List<List<String>> scores(Evaluation evaluation) {
    Comparison comparison = evaluation.comparison();
    List<List<String>> rows = new ArrayList<>();
    for (String level : evaluation.levels()) {
      rows.add(
          Stream.concat(
                  Stream.of(level, Text.format("%,d", evaluation.seriesAt(level).size())),
                  comparison.names().stream()
                      .map(
                          method ->
                              Leaderboard.figure(
                                  evaluation.mean(method, comparison.measure(), level))))
              .toList());
    }
    if (!rows.isEmpty()) {
      rows.add(
          0,
          Stream.concat(
                  Stream.of(comparison.measure().title() + " by level", "series"),
                  comparison.names().stream())
              .toList());
    }
    return rows;
  }
}
