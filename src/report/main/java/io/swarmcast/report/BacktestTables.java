package io.swarmcast.report;

import io.swarmcast.backtest.Comparison;
import io.swarmcast.backtest.DistributionScores;
import io.swarmcast.backtest.TestResult;
import io.swarmcast.core.Decimals;
import io.swarmcast.stats.Measure;
import io.swarmcast.stats.Significance;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The tables and charts of an evaluation's page.
 *
 * @param byStep by measure, and then by method
 * @param calibration for each method, the percentage of values below each of the {@code shares};
 *     empty without distributions
 */
record BacktestTables(
    String verdict,
    boolean oneCutoff,
    List<String> headings,
    List<List<String>> rows,
    List<List<String>> levels,
    String measure,
    Map<String, List<Numbers>> byStep,
    List<Check> tests,
    Map<String, List<Numbers>> coverage,
    List<Double> shares,
    List<Numbers> calibration) {
  /** Significant digits, of errors and of percentages. A chart shows no more. */
  private static final int ERROR_DIGITS = 5;

  private static final int SHARE_DIGITS = 3;

  /** A test of all methods, or a pair that is worth showing. */
  record Check(
      String test,
      String measure,
      int step,
      String method,
      String versus,
      @Nullable Double p,
      boolean significant,
      String note) {
    static Check of(TestResult line) {
      Significance result = line.result();
      Double p =
          result == null ? null : Double.valueOf(Decimals.rounded(result.pValue(), SHARE_DIGITS));
      return new Check(
          line.test(),
          line.measure().title(),
          line.step(),
          line.method(),
          line.versus(),
          p,
          line.significant(),
          line.note());
    }
  }

  static BacktestTables of(Leaderboard board, int origins) {
    Comparison comparison = board.comparison();
    List<Integer> methods = IntStream.range(0, comparison.names().size()).boxed().toList();
    Map<String, List<Numbers>> byStep = new LinkedHashMap<>();
    for (Measure measure : Measure.values()) {
      byStep.put(
          measure.title(), methods.stream().map(one -> errors(comparison, measure, one)).toList());
    }
    List<DistributionScores> scores = methods.stream().map(comparison::scores).toList();
    Map<String, List<Numbers>> coverage = new LinkedHashMap<>();
    for (double level : comparison.outputs().levels()) {
      int at = coverage.size();
      coverage.put(Decimals.exact(level), shares(scores, one -> one.coverageByStep(at)));
    }
    return new BacktestTables(
        board.verdict(),
        origins == 1,
        board.headings(),
        board.rows(),
        board.levels(),
        comparison.ranking().ofSteps().title(),
        byStep,
        comparison.tests().stream()
            .filter(line -> !line.test().equals("tukey") || line.significant())
            .map(Check::of)
            .toList(),
        coverage,
        DistributionScores.PLOTTED,
        comparison.outputs().needCalibration()
            ? shares(scores, DistributionScores::calibration)
            : List.of());
  }

  private static Numbers errors(Comparison comparison, Measure measure, int method) {
    IntStream steps = IntStream.range(0, comparison.horizon());
    return Numbers.of(
        steps.mapToDouble(step -> comparison.mean(measure, method, step)), ERROR_DIGITS);
  }

  private static List<Numbers> shares(
      List<DistributionScores> scores, Function<DistributionScores, double[]> curve) {
    return scores.stream()
        .map(one -> Numbers.of(DoubleStream.of(curve.apply(one)), SHARE_DIGITS))
        .toList();
  }
}
