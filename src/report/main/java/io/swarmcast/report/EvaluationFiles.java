package io.swarmcast.report;

import io.swarmcast.backtest.Comparison;
import io.swarmcast.backtest.DistributionScores;
import io.swarmcast.backtest.SeriesBacktest;
import io.swarmcast.backtest.TestResult;
import io.swarmcast.core.Content;
import io.swarmcast.core.Decimals;
import io.swarmcast.io.write.Csv;
import io.swarmcast.job.Evaluation;
import io.swarmcast.method.summary.FitSummary;
import io.swarmcast.search.SearchTrace;
import io.swarmcast.series.HierarchySpec;
import io.swarmcast.series.Series;
import io.swarmcast.stats.ErrorSums;
import io.swarmcast.stats.Measure;
import io.swarmcast.stats.Significance;
import io.swarmcast.task.Cost;
import io.swarmcast.wording.FitWording;
import java.io.IOException;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The CSV files of an evaluation. They hold the methods that were asked for. */
public final class EvaluationFiles {
  public static final List<String> NAMES =
      List.of(
          "forecasts.csv",
          "summary.csv",
          "timings.csv",
          "by-step.csv",
          "by-series.csv",
          "tests.csv",
          "search.csv");

  /** Only a hierarchy has it. */
  public static final String BY_LEVEL = "by-level.csv";

  private static final List<String> MEASURES =
      Stream.of(Measure.values()).map(Measure::column).toList();

  private final Evaluation evaluation;
  private final Comparison comparison;
  private final List<String> methods;
  private final DistributionColumns bands;

  public EvaluationFiles(Evaluation evaluation) {
    this.evaluation = evaluation;
    comparison = evaluation.comparison();
    methods = evaluation.methods();
    bands = new DistributionColumns(comparison.outputs());
  }

  /** The file of one of the {@link #NAMES}. */
  public Content content(String name) {
    return out -> {
      Csv csv = new Csv(out);
      switch (name) {
        case "forecasts.csv" -> forecasts(csv);
        case "summary.csv" -> summary(csv);
        case "timings.csv" -> timings(csv);
        case "by-step.csv" -> byStep(csv);
        case "by-series.csv" -> bySeries(csv);
        case BY_LEVEL -> byLevel(csv);
        case "tests.csv" -> tests(csv);
        case "search.csv" -> searches(csv);
        default -> throw new NoSuchElementException(name);
      }
    };
  }

  private void forecasts(Csv csv) throws IOException {
    csv.texts(List.of("unique_id", "ds", "cutoff", "repeat", "y"))
        .texts(methods.stream().flatMap(method -> bands.names(method).stream()).toList())
        .texts(keyNames())
        .endRow();
    for (SeriesBacktest one : comparison.series()) {
      for (SeriesBacktest.Window window : one.windows()) {
        for (int origin = 0; origin < window.origins().length; origin++) {
          for (int repeat = 0; repeat < window.result().runs().size(); repeat++) {
            forecastRows(csv, one, window, origin, repeat);
          }
        }
      }
    }
  }

  private void forecastRows(
      Csv csv, SeriesBacktest one, SeriesBacktest.Window window, int origin, int repeat)
      throws IOException {
    int start = window.origins()[origin];
    Series series = one.series();
    double[] actual = one.actual(start, comparison.horizon(), comparison.outputs().cumulative());
    List<double[]> columns =
        window.result().runs().get(repeat).stream()
            .limit(methods.size())
            .flatMap(
                run ->
                    bands
                        .values(run.distribution(origin, comparison.outputs().cumulative()))
                        .stream())
            .toList();
    for (int step = 0; step < comparison.horizon(); step++) {
      csv.text(series.id())
          .text(series.timeline().label((long) start + step))
          .text(series.timeline().label(start - 1L))
          .number(repeat + 1)
          .number(actual[step]);
      for (double[] column : columns) {
        csv.number(column[step]);
      }
      csv.texts(keysOf(series)).endRow();
    }
  }

  private static Csv measures(Csv csv, ToDoubleFunction<Measure> value) throws IOException {
    for (Measure measure : Measure.values()) {
      csv.number(value.applyAsDouble(measure));
    }
    return csv;
  }

  private Csv means(Csv csv, int method, int step) throws IOException {
    return measures(csv, measure -> comparison.mean(measure, method, step));
  }

  private void summary(Csv csv) throws IOException {
    csv.text("method")
        .texts(MEASURES)
        .text("rank")
        .texts(List.copyOf(comparison.scores(0).measures().keySet()))
        .endRow();
    for (int method = 0; method < methods.size(); method++) {
      means(csv.text(methods.get(method)), method, comparison.horizon())
          .number(comparison.meanRank(method));
      for (double value : comparison.scores(method).measures().values()) {
        csv.number(value);
      }
      csv.endRow();
    }
  }

  private void timings(Csv csv) throws IOException {
    csv.texts(List.of("method", "seconds", "tasks")).endRow();
    for (int method = 0; method < methods.size(); method++) {
      Cost cost = comparison.cost(method);
      csv.text(methods.get(method))
          .number(Math.round(cost.nanos() / 1e3) / 1e6)
          .number(cost.tasks())
          .endRow();
    }
  }

  private void byStep(Csv csv) throws IOException {
    csv.text("method")
        .text("step")
        .texts(MEASURES)
        .text("rank")
        .texts(
            comparison.outputs().levels().stream()
                .map(level -> "coverage-" + Decimals.exact(level))
                .toList())
        .endRow();
    for (int method = 0; method < methods.size(); method++) {
      DistributionScores scores = comparison.scores(method);
      List<double[]> coverage =
          IntStream.range(0, comparison.outputs().levels().size())
              .mapToObj(scores::coverageByStep)
              .toList();
      for (int step = 0; step < comparison.horizon(); step++) {
        means(csv.text(methods.get(method)).number(step + 1), method, step)
            .number(comparison.rankAtStep(method, step));
        for (double[] level : coverage) {
          csv.number(level[step]);
        }
        csv.endRow();
      }
    }
  }

  private List<String> keyNames() {
    return evaluation.hierarchy().map(hierarchy -> hierarchy.spec().keys()).orElse(List.of());
  }

  private List<String> keysOf(Series series) {
    return evaluation.hierarchy().isEmpty() ? List.of() : HierarchySpec.keysIn(series.id());
  }

  private void byLevel(Csv csv) throws IOException {
    csv.texts(List.of("level", "series", "method")).texts(MEASURES).endRow();
    for (String level : evaluation.levels()) {
      for (String method : methods) {
        measures(
                csv.text(level).number(evaluation.seriesAt(level).size()).text(method),
                measure -> evaluation.mean(method, measure, level))
            .endRow();
      }
    }
  }

  private void bySeries(Csv csv) throws IOException {
    csv.text("unique_id")
        .text("method")
        .texts(MEASURES)
        .texts(
            List.of(
                "rmse_standardised",
                "rank",
                "segments",
                "lags",
                "hidden_units",
                "regimes",
                "mean_regimes",
                "fitted",
                "fallback"))
        .texts(keyNames())
        .endRow();
    for (int index = 0; index < comparison.series().size(); index++) {
      SeriesBacktest one = comparison.series().get(index);
      for (int method = 0; method < methods.size(); method++) {
        ErrorSums errors = comparison.errors(index, method);
        FitSummary fit = one.latest().result().runs().get(0).get(method).summary();
        measures(csv.text(one.series().id()).text(methods.get(method)), errors::value)
            .number(errors.standardisedRmse())
            .number(comparison.rank(index, method))
            .text(
                bySegment(fit, shape -> (shape.segment().from() + 1) + ".." + shape.segment().to()))
            .text(
                bySegment(
                    fit,
                    shape ->
                        shape.lags().stream()
                            .map(String::valueOf)
                            .collect(Collectors.joining(" "))))
            .text(
                bySegment(
                    fit,
                    shape -> shape.hiddenUnits() == 0 ? "" : Integer.toString(shape.hiddenUnits())))
            .text(
                bySegment(
                    fit, shape -> shape.regimes() == 0 ? "" : Integer.toString(shape.regimes())))
            .number(
                one.runs(method)
                    .flatMap(run -> run.summary().segments().stream())
                    .mapToInt(FitSummary.SegmentShape::regimes)
                    .filter(regimes -> regimes > 0)
                    .average()
                    .orElse(Double.NaN))
            .text(String.join("; ", FitWording.phrases(fit)))
            .text(FitWording.fallback(fit).orElse(""))
            .texts(keysOf(one.series()))
            .endRow();
      }
    }
  }

  /** One entry for each segment, or just one where they all agree. */
  private static String bySegment(FitSummary fit, Function<FitSummary.SegmentShape, String> entry) {
    List<String> entries = fit.segments().stream().map(entry).toList();
    return entries.stream().distinct().count() == 1 ? entries.get(0) : String.join("|", entries);
  }

  private void tests(Csv csv) throws IOException {
    csv.texts(
            List.of(
                "test",
                "measure",
                "step",
                "method",
                "versus",
                "statistic",
                "p_value",
                "significant",
                "note"))
        .endRow();
    for (TestResult line : comparison.tests()) {
      Significance result = line.result();
      csv.text(line.test())
          .text(line.measure().column())
          .text(line.step() == 0 ? "all" : Integer.toString(line.step()))
          .text(line.method())
          .text(line.versus())
          .number(result == null ? Double.NaN : result.statistic())
          .number(result == null ? Double.NaN : result.pValue())
          .text(result == null ? "" : Boolean.toString(line.significant()))
          .text(line.note())
          .endRow();
    }
  }

  private void searches(Csv csv) throws IOException {
    csv.texts(
            List.of(
                "unique_id",
                "cutoff",
                "repeat",
                "method",
                "partition",
                "generation",
                "best",
                "mean",
                "optimum",
                "gap"))
        .endRow();
    for (SeriesBacktest one : comparison.series()) {
      for (SeriesBacktest.Window window : one.windows()) {
        for (int repeat = 0; repeat < window.result().runs().size(); repeat++) {
          for (int method = 0; method < methods.size(); method++) {
            SearchTrace trace = window.result().runs().get(repeat).get(method).summary().search();
            if (trace != null) {
              searchRows(
                  csv,
                  List.of(
                      one.series().id(),
                      one.series().timeline().label(window.training() - 1L),
                      Integer.toString(repeat + 1),
                      methods.get(method)),
                  trace);
            }
          }
        }
      }
    }
  }

  /**
   * A row for each generation or, for a choice that took none, for each partition that it ranked.
   */
  private static void searchRows(Csv csv, List<String> start, SearchTrace trace)
      throws IOException {
    int generations = trace.bestByGeneration().length;
    SearchTrace.Leader optimum = trace.optimum();
    for (int row = 0; row < (generations == 0 ? trace.leaders().size() : generations); row++) {
      int generation = generations == 0 ? 0 : row;
      SearchTrace.Leader leader = trace.leaders().get(row - generation);
      double best = generations == 0 ? leader.fitness() : trace.bestByGeneration()[generation];
      csv.texts(start)
          .text(leader.partition().toString())
          .number(generation)
          .number(best)
          .number(generations == 0 ? Double.NaN : trace.meanByGeneration()[generation])
          .number(optimum == null ? Double.NaN : optimum.fitness())
          .number(trace.gap(best))
          .endRow();
    }
  }
}
