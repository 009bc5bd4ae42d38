package io.swarmcast.backtest;

import io.swarmcast.core.Text;
import io.swarmcast.stats.Anova;
import io.swarmcast.stats.Friedman;
import io.swarmcast.stats.Measure;
import io.swarmcast.stats.Significance;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One statistical test, or the reason why it was not run. Each series is one observation.
 *
 * @param step from 1; 0 for all steps together
 * @param method the better of a pair, and {@code versus} the other; empty for a test of all methods
 * @param significant at 5%; a pair also needs the test of all methods to be
 */
public record TestResult(
    String test,
    Measure measure,
    int step,
    String method,
    String versus,
    @Nullable Significance result,
    boolean significant,
    String note) {
  static final int MIN_SERIES = 3;

  static List<TestResult> all(Comparison comparison) {
    List<TestResult> lines = new ArrayList<>();
    Anova anova = new Anova(comparison.compared());
    for (Measure measure : Measure.values()) {
      friedman(comparison, measure, lines);
      for (int step = 0; step <= comparison.horizon(); step++) {
        anova(comparison, anova, measure, step, lines);
      }
    }
    return List.copyOf(lines);
  }

  private static @Nullable String obstacle(Comparison comparison, int series) {
    return comparison.compared() < 2
        ? "needs at least 2 methods"
        : series < MIN_SERIES
            ? Text.format("too few series: %d, and the test needs %d", series, MIN_SERIES)
            : null;
  }

  private static TestResult overall(
      String test, Measure measure, int step, @Nullable Significance result, String note) {
    return new TestResult(
        test, measure, step, "", "", result, result != null && result.isSignificant(), note);
  }

  private static void friedman(Comparison comparison, Measure measure, List<TestResult> lines) {
    double[][] table = comparison.table(measure, comparison.horizon(), comparison.compared());
    String obstacle = obstacle(comparison, table.length);
    if (obstacle != null) {
      lines.add(overall("friedman", measure, 0, null, obstacle));
      return;
    }
    Friedman test = Friedman.test(table);
    lines.add(overall("friedman", measure, 0, test.overall(), ""));
    for (int method = 0; method < comparison.compared(); method++) {
      Significance pair = test.againstBest().get(method);
      if (method != test.best()) {
        lines.add(
            new TestResult(
                "hochberg",
                measure,
                0,
                comparison.names().get(test.best()),
                comparison.names().get(method),
                pair,
                test.overall().isSignificant() && pair.isSignificant(),
                ""));
      }
    }
  }

  private static void anova(
      Comparison comparison, Anova anova, Measure measure, int step, List<TestResult> lines) {
    double[][] table =
        comparison.table(
            measure, step == 0 ? comparison.horizon() : step - 1, comparison.compared());
    double[][] groups =
        IntStream.range(0, comparison.compared())
            .mapToObj(method -> Stream.of(table).mapToDouble(row -> row[method]).toArray())
            .toArray(double[][]::new);
    String obstacle = obstacle(comparison, table.length);
    Anova.Result result = obstacle == null ? anova.test(groups).orElse(null) : null;
    if (result == null) {
      lines.add(
          overall(
              "anova",
              measure,
              step,
              null,
              obstacle == null
                  ? "the series do not differ, so there is no variance to test against"
                  : obstacle));
      return;
    }
    lines.add(overall("anova", measure, step, result.overall(), ""));
    for (Anova.Pair pair : result.pairs()) {
      boolean firstIsBetter =
          Measure.meanOfDefined(DoubleStream.of(groups[pair.first()]))
              <= Measure.meanOfDefined(DoubleStream.of(groups[pair.second()]));
      lines.add(
          new TestResult(
              "tukey",
              measure,
              step,
              comparison.names().get(firstIsBetter ? pair.first() : pair.second()),
              comparison.names().get(firstIsBetter ? pair.second() : pair.first()),
              pair.difference(),
              result.overall().isSignificant() && pair.difference().isSignificant(),
              ""));
    }
  }
}
