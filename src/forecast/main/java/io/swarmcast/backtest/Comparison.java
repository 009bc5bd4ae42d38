package io.swarmcast.backtest;

import static java.util.Objects.requireNonNull;

import io.swarmcast.interval.Outputs;
import io.swarmcast.stats.Friedman;
import io.swarmcast.stats.Indices;
import io.swarmcast.stats.Measure;
import io.swarmcast.stats.RunningMoments;
import io.swarmcast.stats.Vectors;
import io.swarmcast.task.Cost;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The measures and ranks of a backtest, from sums to which each series' scores are added in turn. A
 * measure is averaged within each series and then over the series; NaN means that it is undefined.
 * A step equal to the horizon stands for all steps.
 */
public final class Comparison {
  private final Scoring scoring;
  private final List<DistributionScores> scores;
  private final Cost[] costs;

  /**
   * By cell of {@link SeriesScores} and then by method: over all series, and over those on which
   * all compared methods have a value.
   */
  private final List<List<RunningMoments>> means;

  private final List<List<RunningMoments>> complete;
  private final Map<Measure, Friedman.RankSums> ranks = new EnumMap<>(Measure.class);
  private final Friedman.RankSums ranked;
  private final Friedman.RankSums ranksWithYardstick;
  private final List<RunningMoments> rankedMeans;
  private final List<TestResult> tests;
  private int series;
  private int pointsWithoutMape;

  /** The order of the series decides the last bits, so it must be that of the job. */
  public Comparison(Scoring scoring, Stream<SeriesScores> all) {
    this.scoring = scoring;
    int methods = scoring.names().size();
    scores =
        Indices.map(
            methods, method -> new DistributionScores(scoring.horizon(), scoring.outputs()));
    costs = Collections.nCopies(methods, Cost.NONE).toArray(Cost[]::new);
    int cells = Measure.values().length * (scoring.horizon() + 1);
    means = Indices.map(cells, cell -> Indices.map(methods, method -> new RunningMoments()));
    complete =
        Indices.map(cells, cell -> Indices.map(scoring.compared(), method -> new RunningMoments()));
    Stream.of(Measure.values())
        .forEach(measure -> ranks.put(measure, new Friedman.RankSums(scoring.compared())));
    ranked = new Friedman.RankSums(scoring.compared());
    ranksWithYardstick = new Friedman.RankSums(methods);
    rankedMeans = Indices.map(methods, method -> new RunningMoments());
    all.forEachOrdered(this::add);
    tests = TestResult.all(this);
  }

  private void add(SeriesScores one) {
    series++;
    pointsWithoutMape += one.pointsWithoutMape();
    for (int method = 0; method < costs.length; method++) {
      SeriesScores.OfMethod own = one.methods().get(method);
      costs[method] = costs[method].plus(own.cost());
      scores.get(method).add(own.distribution());
      rankedMeans.get(method).add(own.ranked());
      for (int cell = 0; cell < means.size(); cell++) {
        means.get(cell).get(method).add(own.errors()[cell]);
      }
    }
    for (int cell = 0; cell < complete.size(); cell++) {
      double[] row = one.row(cell, compared());
      for (int method = 0; row != null && method < row.length; method++) {
        complete.get(cell).get(method).add(row[method]);
      }
    }
    ranks.forEach(
        (measure, sums) ->
            Optional.ofNullable(one.row(SeriesScores.cell(measure, horizon()), compared()))
                .ifPresent(sums::add));
    Optional.ofNullable(one.rankedRow(compared())).ifPresent(ranked::add);
    Optional.ofNullable(one.rankedRow(costs.length)).ifPresent(ranksWithYardstick::add);
  }

  public Scoring scoring() {
    return scoring;
  }

  public List<String> names() {
    return scoring.names();
  }

  public int compared() {
    return scoring.compared();
  }

  public int horizon() {
    return scoring.horizon();
  }

  public Ranking ranking() {
    return scoring.ranking();
  }

  public Outputs outputs() {
    return scoring.outputs();
  }

  /** How many series have a result. */
  public int series() {
    return series;
  }

  public int pointsWithoutMape() {
    return pointsWithoutMape;
  }

  public DistributionScores scores(int method) {
    return scores.get(method);
  }

  /** A method's measures beside those that each step has, by the names of their columns. */
  public Map<String, Double> overallMeasures(int method) {
    Map<String, Double> all = scores(method).measures();
    if (ranking().plugin() != null) {
      all.put(ranking().column(), rankedMeans.get(method).mean());
    }
    return all;
  }

  /** Over all series and steps. */
  public double loss(Ranking which, int method) {
    return which.measure() != null
        ? mean(which.ofSteps(), method, horizon())
        : overallMeasures(method).getOrDefault(which.column(), Double.NaN);
  }

  public List<TestResult> tests() {
    return tests;
  }

  public double mean(Measure which, int method, int step) {
    return means.get(SeriesScores.cell(which, step)).get(method).mean();
  }

  /** For each compared method, over the series at which the measure is defined for them all. */
  List<RunningMoments> moments(Measure which, int step) {
    return complete.get(SeriesScores.cell(which, step));
  }

  Friedman.RankSums ranks(Measure which) {
    return requireNonNull(ranks.get(which));
  }

  /** By what the job ranks by. */
  public Friedman.RankSums ranks() {
    return ranked;
  }

  public double meanRank(int method) {
    return method < compared() ? ranked.meanRank(method) : Double.NaN;
  }

  /** A method's place among the methods' means at one step. */
  public double rankAtStep(int method, int step) {
    double[] all = Vectors.of(compared(), other -> mean(ranking().ofSteps(), other, step));
    return Double.isNaN(all[method]) ? Double.NaN : Friedman.ranks(all)[method];
  }

  /** All methods, the yardstick too, from the least mean error up. */
  public List<Integer> order() {
    return IntStream.range(0, costs.length)
        .boxed()
        .sorted(Comparator.comparingDouble(method -> loss(ranking(), method)))
        .toList();
  }

  /** Friedman's test of the methods asked for or, if there is just one, of it and the yardstick. */
  public Optional<Friedman> friedman() {
    Friedman.RankSums sums = compared() > 1 ? ranked : ranksWithYardstick;
    return costs.length < 2 || sums.blocks() < TestResult.MIN_SERIES
        ? Optional.empty()
        : Optional.of(Friedman.test(sums));
  }

  /** The number of series at which a measure is undefined. */
  public int undefined(Measure which) {
    return series - ranks(which).blocks();
  }

  /** The cost of every fit that a method used, whether or not another method shared it. */
  public Cost cost(int method) {
    return costs[method];
  }
}
