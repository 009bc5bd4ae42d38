package io.swarmcast.report;

import io.swarmcast.backtest.Scoring;
import io.swarmcast.backtest.SeriesBacktest;
import io.swarmcast.backtest.SeriesScores;
import io.swarmcast.io.write.DeclaredTable;
import io.swarmcast.io.write.OutputRow;
import io.swarmcast.io.write.OutputTable;
import io.swarmcast.method.summary.FitSummary;
import io.swarmcast.wording.FitWording;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The table of how each method fared on each series of a backtest, and what it chose there. */
final class SeriesScoreTable {
  private record SeriesMethod(SeriesBacktest backtest, SeriesScores scores, int method) {
    String id() {
      return backtest.series().id();
    }

    FitSummary fit() {
      return backtest.latest().result().runs().get(0).get(method).summary();
    }
  }

  private SeriesScoreTable() {}

  static OutputTable of(
      List<SeriesBacktest> tested, List<SeriesScores> scores, Scoring scoring, List<String> keys) {
    int methods = scoring.compared();
    DeclaredTable<SeriesMethod> table =
        new DeclaredTable<>(
            () ->
                IntStream.range(0, tested.size() * methods)
                    .mapToObj(
                        at ->
                            new SeriesMethod(
                                tested.get(at / methods), scores.get(at / methods), at % methods)));
    table
        .text("unique_id", SeriesMethod::id)
        .text("method", row -> scoring.names().get(row.method));
    ScoreTables.addMeasures(table, (row, measure) -> row.scores.value(measure, row.method));
    table
        .number("rmse_standardised", row -> row.scores.methods().get(row.method).standardisedRmse())
        .number("rank", row -> row.scores.rank(row.method, scoring))
        .varying("segments", row -> bySegment(row, SeriesScoreTable::steps))
        .varying("lags", row -> bySegment(row, shape -> listed(shape.lags(), " ")))
        .varying("hidden_units", row -> bySegment(row, shape -> unlessZero(shape.hiddenUnits())))
        .varying("regimes", row -> bySegment(row, shape -> unlessZero(shape.regimes())))
        .number("mean_regimes", SeriesScoreTable::meanRegimes)
        .varying("fitted", row -> String.join("; ", FitWording.phrases(row.fit())))
        .varying("fallback", row -> FitWording.fallback(row.fit()).orElse(""));
    return ForecastTables.withKeys(table, keys, SeriesMethod::id);
  }

  private static double meanRegimes(SeriesMethod row) {
    return row.backtest
        .runs(row.method)
        .flatMap(run -> run.summary().segments().stream())
        .mapToInt(FitSummary.SegmentShape::regimes)
        .filter(regimes -> regimes > 0)
        .average()
        .orElse(Double.NaN);
  }

  /** One entry for each segment, or just one where they all agree. */
  private static Object bySegment(
      SeriesMethod row, Function<FitSummary.SegmentShape, Object> entry) {
    OutputRow entries = new OutputRow(row.fit().segments().stream().map(entry).toList());
    return Set.copyOf(entries.cells()).size() == 1
        ? entries.cells().get(0)
        : IntStream.range(0, entries.cells().size())
            .mapToObj(entries::text)
            .collect(Collectors.joining("|"));
  }

  /** A cell for a list, which is a number where the list has just one. */
  static Object listed(List<Integer> numbers, String separator) {
    return numbers.size() == 1
        ? (Object) numbers.get(0).doubleValue()
        : numbers.stream().map(String::valueOf).collect(Collectors.joining(separator));
  }

  private static String steps(FitSummary.SegmentShape shape) {
    return (shape.segment().from() + 1) + ".." + shape.segment().to();
  }

  private static double unlessZero(int count) {
    return count == 0 ? Double.NaN : count;
  }
}
