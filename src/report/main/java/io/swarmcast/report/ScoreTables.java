package io.swarmcast.report;

import io.swarmcast.backtest.Comparison;
import io.swarmcast.backtest.TestResult;
import io.swarmcast.core.Decimals;
import io.swarmcast.io.write.DeclaredTable;
import io.swarmcast.io.write.OutputTable;
import io.swarmcast.job.Evaluation;
import io.swarmcast.stats.Measure;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The tables of how the methods fared in a backtest. They hold those that were asked for. */
public record ScoreTables(Comparison comparison) {
  private record MethodStep(int method, int step) {}

  private record LevelMethod(String level, String method) {}

  public OutputTable summary() {
    DeclaredTable<Integer> table = new DeclaredTable<>(this::methods).text("method", this::name);
    addMeasures(table, (method, measure) -> comparison.mean(measure, method, comparison.horizon()));
    table.number("rank", comparison::meanRank);
    for (String score : comparison.overallMeasures(0).keySet()) {
      table.number(
          score, method -> comparison.overallMeasures(method).getOrDefault(score, Double.NaN));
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
    for (int at = 0; at < comparison.compared() * comparison.horizon(); at++) {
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

  static OutputTable byLevel(Evaluation evaluation) {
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
    return IntStream.range(0, comparison.compared()).boxed();
  }

  private String name(int method) {
    return comparison.names().get(method);
  }

  static <T> void addMeasures(DeclaredTable<T> table, ToDoubleBiFunction<T, Measure> value) {
    for (Measure measure : Measure.values()) {
      table.number(measure.column(), row -> value.applyAsDouble(row, measure));
    }
  }
}
