package io.swarmcast.backtest;

import io.swarmcast.core.Text;
import io.swarmcast.stats.Anova;
import io.swarmcast.stats.Friedman;
import io.swarmcast.stats.Measure;
import io.swarmcast.stats.RunningMoments;
import io.swarmcast.stats.Significance;
import java.util.ArrayList;
import java.util.List;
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
    Ranking measure,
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
      friedman(comparison, Ranking.of(measure), comparison.ranks(measure), lines);
      for (int step = 0; step <= comparison.horizon(); step++) {
        anova(comparison, anova, measure, step, lines);
      }
    }
    if (comparison.ranking().measure() == null) {
      friedman(comparison, comparison.ranking(), comparison.ranks(), lines);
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
      String test, Ranking measure, int step, @Nullable Significance result, String note) {
    return new TestResult(
        test, measure, step, "", "", result, result != null && result.isSignificant(), note);
  }

  /** A post-hoc test of two methods that follows this test of all. */
  private TestResult pair(String name, String better, String worse, Significance difference) {
    boolean both = significant && difference.isSignificant();
    return new TestResult(name, measure, step, better, worse, difference, both, "");
  }

  private static void friedman(
      Comparison comparison, Ranking measure, Friedman.RankSums ranks, List<TestResult> lines) {
    String obstacle = obstacle(comparison, ranks.blocks());
    if (obstacle != null) {
      lines.add(overall("friedman", measure, 0, null, obstacle));
      return;
    }
    Friedman test = Friedman.test(ranks);
    TestResult overall = overall("friedman", measure, 0, test.overall(), "");
    lines.add(overall);
    List<String> names = comparison.names();
    for (int method = 0; method < comparison.compared(); method++) {
      Significance pair = test.againstBest().get(method);
      if (method != test.best()) {
        lines.add(overall.pair("hochberg", names.get(test.best()), names.get(method), pair));
      }
    }
  }

  private static void anova(
      Comparison comparison, Anova anova, Measure measure, int step, List<TestResult> lines) {
    List<RunningMoments> groups =
        comparison.moments(measure, step == 0 ? comparison.horizon() : step - 1);
    String obstacle = obstacle(comparison, groups.get(0).count());
    if (obstacle != null) {
      lines.add(overall("anova", Ranking.of(measure), step, null, obstacle));
      return;
    }

    Anova.Result result = anova.test(groups).orElse(null);
    if (result == null) {
      String note = "the series do not differ, so there is no variance to test against";
      lines.add(overall("anova", Ranking.of(measure), step, null, note));
      return;
    }
    TestResult overall = overall("anova", Ranking.of(measure), step, result.overall(), "");
    lines.add(overall);
    for (Anova.Pair pair : result.pairs()) {
      boolean firstIsBetter = groups.get(pair.first()).mean() <= groups.get(pair.second()).mean();
      String better = comparison.names().get(firstIsBetter ? pair.first() : pair.second());
      String worse = comparison.names().get(firstIsBetter ? pair.second() : pair.first());
      lines.add(overall.pair("tukey", better, worse, pair.difference()));
    }
  }
}
