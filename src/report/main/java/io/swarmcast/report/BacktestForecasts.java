package io.swarmcast.report;

import io.swarmcast.backtest.Scoring;
import io.swarmcast.backtest.SeriesBacktest;
import io.swarmcast.interval.DistributionColumns;
import io.swarmcast.interval.Outputs;
import io.swarmcast.io.write.DeclaredTable;
import io.swarmcast.io.write.OutputRow;
import io.swarmcast.io.write.OutputTable;
import io.swarmcast.job.Evaluation;
import io.swarmcast.pipeline.SplitResult;
import io.swarmcast.series.Series;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The table of every forecast in a backtest, beside the value that came true. */
public final class BacktestForecasts {
  /** The forecasts of all methods from the position {@code start} on, in one repeat. */
  private record Origin(
      Series series, int start, int repeat, double[] actual, List<double[]> columns) {}

  private record Step(Origin origin, int step) {
    Object time(int offset) {
      return OutputRow.time(origin.series.timeline(), (long) origin.start + offset);
    }
  }

  private BacktestForecasts() {}

  public static OutputTable table(Evaluation evaluation) {
    return table(
        evaluation.tested(),
        evaluation.comparison().scoring(),
        ForecastTables.keysOf(evaluation.hierarchy()));
  }

  public static OutputTable table(List<SeriesBacktest> all, Scoring scoring, List<String> keys) {
    DistributionColumns bands = new DistributionColumns(scoring.outputs());
    Supplier<Stream<?>> lastTimes =
        () ->
            all.stream()
                .map(one -> OutputRow.time(one.series().timeline(), one.series().length() - 1L));
    DeclaredTable<Step> table =
        new DeclaredTable<>(
                () -> all.stream().<Step>mapMulti((one, rows) -> addSteps(scoring, one, rows)))
            .text("unique_id", row -> row.origin.series.id())
            .time("ds", row -> row.time(row.step), lastTimes)
            .time("cutoff", row -> row.time(-1), lastTimes)
            .number("repeat", row -> row.origin.repeat + 1)
            .number("y", row -> row.origin.actual[row.step])
            .numbers(
                scoring.asked().stream().flatMap(method -> bands.names(method).stream()).toList(),
                (row, at) -> row.origin.columns.get(at)[row.step]);
    return ForecastTables.withKeys(table, keys, row -> row.origin.series.id());
  }

  private static void addSteps(Scoring scoring, SeriesBacktest one, Consumer<Step> rows) {
    int horizon = scoring.horizon();
    Outputs outputs = scoring.outputs();
    DistributionColumns bands = new DistributionColumns(outputs);
    for (SeriesBacktest.Window window : one.windows()) {
      List<List<SplitResult.Run>> repeats = window.result().runs();
      for (int at = 0; at < window.origins().length; at++) {
        int start = window.origins()[at];
        double[] actual = one.actual(start, horizon, outputs.cumulative());
        for (int repeat = 0; repeat < repeats.size(); repeat++) {
          List<double[]> columns = new ArrayList<>();
          for (SplitResult.Run run : repeats.get(repeat).subList(0, scoring.compared())) {
            columns.addAll(bands.values(run.distribution(at, outputs.cumulative())));
          }
          Origin origin = new Origin(one.series(), start, repeat, actual, columns);
          IntStream.range(0, horizon).forEach(step -> rows.accept(new Step(origin, step)));
        }
      }
    }
  }
}
