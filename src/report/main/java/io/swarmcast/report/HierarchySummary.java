package io.swarmcast.report;

import io.swarmcast.core.Text;
import io.swarmcast.hierarchy.Hierarchy;
import io.swarmcast.hierarchy.Reconciler;
import io.swarmcast.job.Evaluation;
import io.swarmcast.stats.Measure;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Says what a hierarchy holds, and how each of its levels fared. */
public record HierarchySummary(Hierarchy hierarchy) {
  /** As {@code inspect} prints them. */
  public List<String> levels() {
    List<List<?>> table = new ArrayList<>(List.of(List.of("level", "series")));
    int[] ends = hierarchy.levelEnds();
    for (int at = 0; at < ends.length; at++) {
      table.add(List.of(hierarchy.levelNames().get(at), ends[at] - (at == 0 ? 0 : ends[at - 1])));
    }
    return Stream.of(List.of(""), TextTable.lines(1, table), hierarchy.notes())
        .flatMap(List::stream)
        .toList();
  }

  /** Empty without a hierarchy. */
  static List<String> notes(Optional<Hierarchy> ifAny, Reconciler.Rule rule) {
    Hierarchy hierarchy = ifAny.orElse(null);
    if (hierarchy == null) {
      return List.of();
    }
    String shape =
        Text.format(
            "The hierarchy %s has %s and %s, on %d levels. %s",
            Text.printable(hierarchy.spec().toString()),
            Text.count(hierarchy.matrix().bottoms(), "bottom series"),
            Text.count(hierarchy.matrix().sums(), "sum"),
            hierarchy.levelEnds().length,
            rule == Reconciler.Rule.NONE
                ? "Their forecasts are not reconciled, and need not add up."
                : "Their forecasts add up, by " + rule.title() + ".");
    return Stream.concat(Stream.of(shape), hierarchy.notes().stream()).toList();
  }

  /**
   * The headings, and then a row for each level with each method's score. Empty without a
   * hierarchy.
   */
  static List<List<String>> scores(Evaluation evaluation) {
    List<String> methods = evaluation.comparison().names();
    Measure measure = evaluation.comparison().ranking().ofSteps();
    List<String> headings = new ArrayList<>(List.of(measure.title() + " by level", "series"));
    headings.addAll(methods);
    List<List<String>> rows = new ArrayList<>(List.of(headings));
    for (String level : evaluation.levels()) {
      List<String> row =
          new ArrayList<>(List.of(level, Text.format("%,d", evaluation.seriesAt(level).size())));
      methods.forEach(name -> row.add(Leaderboard.figure(evaluation.mean(name, measure, level))));
      rows.add(row);
    }
    return evaluation.levels().isEmpty() ? List.of() : rows;
  }
}
