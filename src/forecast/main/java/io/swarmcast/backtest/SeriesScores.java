package io.swarmcast.backtest;

import io.swarmcast.stats.ErrorSums;
import io.swarmcast.stats.Friedman;
import io.swarmcast.stats.Measure;
import io.swarmcast.task.Cost;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * How each method did on one series. It is all that the coordinator needs of that series.
 *
 * @param pointsWithoutMape the forecasts of a zero
 */
public record SeriesScores(List<SeriesScores.OfMethod> methods, int pointsWithoutMape) {
  private static final List<Measure> MEASURES = List.of(Measure.values());

  /**
   * {@code errors} go by step, with one more for all steps, and then by measure. {@code ranked} is
   * what the job ranks by.
   */
  public record OfMethod(
      double[] errors,
      double ranked,
      double standardisedRmse,
      DistributionScores.Sums distribution,
      Cost cost) {}

  public static SeriesScores of(SeriesBacktest one, Scoring scoring) {
    int horizon = scoring.horizon();
    List<OfMethod> methods = new ArrayList<>();
    Ranking ranking = scoring.ranking();
    int zeros = 0;
    for (int method = 0; method < scoring.names().size(); method++) {
      List<ErrorSums> sums = one.errors(method, horizon, scoring.outputs().cumulative());
      zeros = method == 0 ? sums.get(horizon).pointsWithoutMape() : zeros;
      methods.add(
          new OfMethod(
              sums.stream()
                  .flatMapToDouble(step -> MEASURES.stream().mapToDouble(step::value))
                  .toArray(),
              ranking.measure() != null
                  ? sums.get(horizon).value(ranking.ofSteps())
                  : ranking.ofOneSeries(ranking.sharesOf(one, method, horizon, scoring.outputs())),
              sums.get(horizon).standardisedRmse(),
              DistributionScores.sumsOf(one, method, horizon, scoring.outputs()),
              one.runs(method).map(run -> run.fit().cost()).reduce(Cost.NONE, Cost::plus)));
    }
    return new SeriesScores(methods, zeros);
  }

  static int cell(Measure measure, int step) {
    return step * MEASURES.size() + MEASURES.indexOf(measure);
  }

  /** Over all steps; NaN where it is undefined. */
  public double value(Measure measure, int method) {
    double[] errors = methods.get(method).errors;
    return errors[errors.length - MEASURES.size() + cell(measure, 0)];
  }

  /** The first methods' values in a cell; null unless all are defined. */
  double @Nullable [] row(int cell, int count) {
    return row(method -> method.errors[cell], count);
  }

  /** The same of what the job ranks by. */
  double @Nullable [] rankedRow(int count) {
    return row(OfMethod::ranked, count);
  }

  private double @Nullable [] row(ToDoubleFunction<OfMethod> value, int count) {
    double[] row = new double[count];
    for (int method = 0; method < count; method++) {
      row[method] = value.applyAsDouble(methods.get(method));
      if (!Double.isFinite(row[method])) {
        return null;
      }
    }
    return row;
  }

  /** NaN where the measure is undefined. */
  public double rank(int method, Scoring scoring) {
    double[] row = rankedRow(scoring.compared());
    return method < scoring.compared() && row != null ? Friedman.ranks(row)[method] : Double.NaN;
  }
}
