package io.swarmcast.report;

import io.swarmcast.backtest.Comparison;
import io.swarmcast.backtest.DistributionScores;
import io.swarmcast.core.Decimals;
import io.swarmcast.stats.Measure;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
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
    List<String> headings,
    List<List<String>> rows,
    List<List<String>> levels,
    String measure,
    Map<String, List<Numbers>> byStep,
    List<Check> tests,
    Map<String, List<Numbers>> coverage,
    List<Double> shares,
    List<Numbers> calibration) {
  /** A test of all methods, or a pair that is worth showing. */
  record Check(
      String test,
      String measure,
      int step,
      String method,
      String versus,
      @Nullable Double p,
      boolean significant,
      String note) {}

  static BacktestTables of(Leaderboard board, Comparison comparison) {
    Map<String, List<Numbers>> byStep = new LinkedHashMap<>();
    for (Measure measure : Measure.values()) {
      byStep.put(
          measure.title(),
          IntStream.range(0, comparison.names().size())
              .mapToObj(
                  method ->
                      Numbers.of(
                          IntStream.range(0, comparison.horizon())
                              .mapToDouble(step -> comparison.mean(measure, method, step)),
                          5))
              .toList());
    }
    List<Check> tests =
        comparison.tests().stream()
            .filter(line -> !line.test().equals("tukey") || line.significant())
            .map(
                line ->
                    new Check(
                        line.test(),
                        line.measure().title(),
                        line.step(),
                        line.method(),
                        line.versus(),
                        line.result() == null
                            ? null
                            : Double.valueOf(Decimals.rounded(line.result().pValue(), 3)),
                        line.significant(),
                        line.note()))
            .toList();
    List<DistributionScores> scores =
        IntStream.range(0, comparison.names().size()).mapToObj(comparison::scores).toList();
    Map<String, List<Numbers>> coverage = new LinkedHashMap<>();
    List<Double> levels = comparison.outputs().levels();
    IntStream.range(0, levels.size())
        .forEach(
            level ->
                coverage.put(
                    Decimals.exact(levels.get(level)),
                    scores.stream()
                        .map(one -> Numbers.of(DoubleStream.of(one.coverageByStep(level)), 3))
                        .toList()));
    return new BacktestTables(
        board.verdict(),
        board.headings(),
        board.rows(),
        HierarchySummary.scores(board.evaluation()),
        comparison.measure().title(),
        byStep,
        tests,
        coverage,
        DistributionScores.PLOTTED,
        comparison.outputs().needCalibration()
            ? scores.stream().map(one -> Numbers.of(DoubleStream.of(one.calibration()), 3)).toList()
            : List.of());
  }
}
