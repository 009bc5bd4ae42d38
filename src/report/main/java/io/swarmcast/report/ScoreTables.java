package io.swarmcast.report;

import io.swarmcast.backtest.Comparison;
import io.swarmcast.backtest.SeriesBacktest;
import io.swarmcast.backtest.TestResult;
import io.swarmcast.core.Decimals;
import io.swarmcast.io.write.DeclaredTable;
import io.swarmcast.io.write.OutputRow;
import io.swarmcast.io.write.OutputTable;
import io.swarmcast.job.Evaluation;
import io.swarmcast.method.summary.FitSummary;
import io.swarmcast.stats.ErrorSums;
import io.swarmcast.stats.Measure;
import io.swarmcast.wording.FitWording;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The tables of how the methods fared in a backtest. They hold those that were asked for. */
record ScoreTables(Evaluation evaluation, Comparison comparison) {
  private record MethodStep(int method, int step) {}

  private record LevelMethod(String level, String method) {}

  private record SeriesMethod(int index, SeriesBacktest backtest, int method, ErrorSums errors) {
    String id() {
      return backtest.series().id();
    }

    FitSummary fit() {
      return backtest.latest().result().runs().get(0).get(method).summary();
    }
  }

  ScoreTables(Evaluation evaluation) {
    this(evaluation, evaluation.comparison());
  }

  OutputTable summary() {
    DeclaredTable<Integer> table = new DeclaredTable<>(this::methods).text("method", this::name);
    addMeasures(table, (method, measure) -> comparison.mean(measure, method, comparison.horizon()));
    table.number("rank", comparison::meanRank);
    for (String score : comparison.scores(0).measures().keySet()) {
      table.number(
          score, method -> comparison.scores(method).measures().getOrDefault(score, Double.NaN));
    }
    return table;
  }

  /** The seconds are rounded to microseconds. */
  OutputTable timings() {
    return new DeclaredTable<>(this::methods)
        .text("method", this::name)
        .number("seconds", method -> Math.round(comparison.cost(method).nanos() / 1e3) / 1e6)
        .number("tasks", method -> comparison.cost(method).tasks());
  }

  OutputTable byStep() {
    List<MethodStep> rows = new ArrayList<>();
    for (int at = 0; at < evaluation.methods().size() * comparison.horizon(); at++) {
      rows.add(new MethodStep(at / comparison.horizon(), at % comparison.horizon()));
    }
    var table = new DeclaredTable<>(rows::stream);
    table.text("method", row -> name(row.method)).number("step", row -> row.step + 1);
    addMeasures(table, (row, measure) -> comparison.mean(measure, row.method, row.step));
    table.number("rank", row -> comparison.rankAtStep(row.method, row.step));
    List<Double> levels = comparison.outputs().levels();
    for (double level : levels) {
      List<double[]> curves =
          methods()
              .map(one -> comparison.scores(one).coverageByStep(levels.indexOf(level)))
              .toList();
      table.number("coverage-" + Decimals.exact(level), row -> curves.get(row.method)[row.step]);
    }
    return table;
  }

  OutputTable byLevel() {
    List<LevelMethod> rows = new ArrayList<>();
    for (String level : evaluation.levels()) {
      evaluation.methods().forEach(method -> rows.add(new LevelMethod(level, method)));
    }
    DeclaredTable<LevelMethod> table =
        new DeclaredTable<>(rows::stream)
            .text("level", LevelMethod::level)
            .number("series", row -> evaluation.seriesAt(row.level).size())
            .text("method", LevelMethod::method);
    addMeasures(table, (row, measure) -> evaluation.mean(row.method, measure, row.level));
    return table;
  }

  OutputTable bySeries() {
    var table = new DeclaredTable<>(this::seriesByMethod);
    table.text("unique_id", SeriesMethod::id).text("method", row -> name(row.method));
    addMeasures(table, (row, measure) -> row.errors.value(measure));
    table
        .number("rmse_standardised", row -> row.errors.standardisedRmse())
        .number("rank", row -> comparison.rank(row.index, row.method))
        .varying("segments", row -> bySegment(row, ScoreTables::steps))
        .varying("lags", row -> bySegment(row, shape -> listed(shape.lags(), " ")))
        .varying("hidden_units", row -> bySegment(row, shape -> unlessZero(shape.hiddenUnits())))
        .varying("regimes", row -> bySegment(row, shape -> unlessZero(shape.regimes())))
        .number("mean_regimes", ScoreTables::meanRegimes)
        .varying("fitted", row -> String.join("; ", FitWording.phrases(row.fit())))
        .varying("fallback", row -> FitWording.fallback(row.fit()).orElse(""));
    return ForecastTables.withKeys(table, evaluation.hierarchy(), SeriesMethod::id);
  }

  private Stream<SeriesMethod> seriesByMethod() {
    return IntStream.range(0, comparison.series().size()).boxed().flatMap(this::methodsOn);
  }

  private Stream<SeriesMethod> methodsOn(int index) {
    SeriesBacktest one = comparison.series().get(index);
    return methods().map(at -> new SeriesMethod(index, one, at, comparison.errors(index, at)));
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

  OutputTable tests() {
    return new DeclaredTable<>(comparison.tests()::stream)
        .varying("test", TestResult::test)
        .varying("measure", line -> line.measure().column())
        .varying("step", line -> line.step() == 0 ? "all" : (Object) (double) line.step())
        .varying("method", TestResult::method)
        .varying("versus", TestResult::versus)
        .number("statistic", line -> line.result() == null ? Double.NaN : line.result().statistic())
        .number("p_value", line -> line.result() == null ? Double.NaN : line.result().pValue())
        .varying(
            "significant",
            line -> line.result() == null ? "" : Boolean.toString(line.significant()))
        .varying("note", TestResult::note);
  }

  private Stream<Integer> methods() {
    return IntStream.range(0, evaluation.methods().size()).boxed();
  }

  private String name(int method) {
    return evaluation.methods().get(method);
  }

  private static <T> void addMeasures(
      DeclaredTable<T> table, ToDoubleBiFunction<T, Measure> value) {
    for (Measure measure : Measure.values()) {
      table.number(measure.column(), row -> value.applyAsDouble(row, measure));
    }
  }
}
