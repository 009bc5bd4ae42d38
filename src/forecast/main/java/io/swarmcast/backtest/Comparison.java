package io.swarmcast.backtest;

import io.swarmcast.interval.Outputs;
import io.swarmcast.stats.ErrorSums;
import io.swarmcast.stats.Friedman;
import io.swarmcast.stats.Indices;
import io.swarmcast.stats.Measure;
import io.swarmcast.stats.Vectors;
import io.swarmcast.task.Cost;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * The measures and ranks of a backtest. A measure is averaged within each series and then over the
 * series; NaN means that it is undefined. A step equal to the horizon stands for all steps.
 */
public final class Comparison {
  private final List<String> names;
  private final int compared;
  private final int horizon;
  private final Measure measure;
  private final Outputs outputs;
  private final List<DistributionScores> scores;
  private final List<SeriesBacktest> series;

  /** By series, method and step. */
  private final List<List<List<ErrorSums>>> errors = new ArrayList<>();

  private final List<TestResult> tests;

  public Comparison(
      List<String> names,
      int compared,
      int horizon,
      Measure measure,
      Outputs outputs,
      List<SeriesBacktest> series) {
    this.outputs = outputs;
    scores =
        Indices.map(
            names.size(), method -> new DistributionScores(series, method, horizon, outputs));
    this.names = names;
    this.compared = compared;
    this.horizon = horizon;
    this.measure = measure;
    this.series = List.copyOf(series);
    for (SeriesBacktest one : series) {
      errors.add(Indices.map(names.size(), m -> one.errors(m, horizon, outputs.cumulative())));
    }
    tests = TestResult.all(this);
  }

  /** The methods that were asked for, and then the yardstick if it is not among them. */
  public List<String> names() {
    return names;
  }

  /** How many methods were asked for. Only these are ranked and tested. */
  public int compared() {
    return compared;
  }

  public int horizon() {
    return horizon;
  }

  /** What the methods are ranked by. */
  public Measure measure() {
    return measure;
  }

  public List<SeriesBacktest> series() {
    return series;
  }

  public Outputs outputs() {
    return outputs;
  }

  public DistributionScores scores(int method) {
    return scores.get(method);
  }

  public List<TestResult> tests() {
    return tests;
  }

  public ErrorSums errors(int seriesIndex, int method) {
    return errors.get(seriesIndex).get(method).get(horizon);
  }

  public double mean(Measure which, int method, int step) {
    return Measure.meanOfDefined(
        errors.stream().mapToDouble(one -> one.get(method).get(step).value(which)));
  }

  /** A row for each series at which the measure is defined, with the first methods' values. */
  double[][] table(Measure which, int step, int methods) {
    return errors.stream()
        .map(one -> row(one, which, step, methods))
        .filter(row -> DoubleStream.of(row).allMatch(Double::isFinite))
        .toArray(double[][]::new);
  }

  private static double[] row(List<List<ErrorSums>> one, Measure which, int step, int methods) {
    return one.stream().limit(methods).mapToDouble(steps -> steps.get(step).value(which)).toArray();
  }

  /** A method's rank on one series; NaN where the measure is undefined. */
  public double rank(int seriesIndex, int method) {
    double[] row = row(errors.get(seriesIndex), measure, horizon, compared);
    return method < compared && DoubleStream.of(row).allMatch(Double::isFinite)
        ? Friedman.ranks(row)[method]
        : Double.NaN;
  }

  public double meanRank(int method) {
    return Measure.meanOfDefined(
        IntStream.range(0, series.size()).mapToDouble(index -> rank(index, method)));
  }

  /** A method's place among the methods' means at one step. */
  public double rankAtStep(int method, int step) {
    double[] means = Vectors.of(compared, other -> mean(measure, other, step));
    return Double.isNaN(means[method]) ? Double.NaN : Friedman.ranks(means)[method];
  }

  /** All methods, the yardstick too, from the least mean error up. */
  public List<Integer> order() {
    return IntStream.range(0, names.size())
        .boxed()
        .sorted(Comparator.comparingDouble(method -> mean(measure, method, horizon)))
        .toList();
  }

  /** Friedman's test of the methods asked for or, if there is just one, of it and the yardstick. */
  public Optional<Friedman> friedman() {
    double[][] table = table(measure, horizon, compared > 1 ? compared : names.size());
    return names.size() < 2 || table.length < TestResult.MIN_SERIES
        ? Optional.empty()
        : Optional.of(Friedman.test(table));
  }

  /** The number of series at which a measure is undefined. */
  public int undefined(Measure which) {
    return series.size() - table(which, horizon, compared).length;
  }

  /** The cost of every fit that a method used, whether or not another method shared it. */
  public Cost cost(int method) {
    return series.stream()
        .flatMap(one -> one.runs(method))
        .map(run -> run.fit().cost())
        .reduce(Cost.NONE, Cost::plus);
  }
}
