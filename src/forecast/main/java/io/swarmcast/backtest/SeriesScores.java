package io.swarmcast.backtest;

import io.swarmcast.stats.ErrorSums;
import io.swarmcast.stats.Friedman;
import io.swarmcast.stats.Measure;
import io.swarmcast.task.Cost;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How each method did on one series. It is all that the coordinator needs of that series.
 *
 * @param pointsWithoutMape the forecasts of a zero
 */
public record SeriesScores(List<SeriesScores.OfMethod> methods, int pointsWithoutMape) {
  private static final List<Measure> MEASURES = List.of(Measure.values());

  /** {@code errors} go by step, with one more for all steps, and then by measure. */
  public record OfMethod(
      double[] errors, double standardisedRmse, DistributionScores.Sums distribution, Cost cost) {}

  public static SeriesScores of(SeriesBacktest one, Scoring scoring) {
    int horizon = scoring.horizon();
    List<OfMethod> methods = new ArrayList<>();
    int zeros = 0;
    for (int method = 0; method < scoring.names().size(); method++) {
      List<ErrorSums> sums = one.errors(method, horizon, scoring.outputs().cumulative());
      zeros = method == 0 ? sums.get(horizon).pointsWithoutMape() : zeros;
      methods.add(
          new OfMethod(
              sums.stream()
                  .flatMapToDouble(step -> MEASURES.stream().mapToDouble(step::value))
                  .toArray(),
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
    double[] row = new double[count];
    for (int method = 0; method < count; method++) {
      row[method] = methods.get(method).errors[cell];
      if (!Double.isFinite(row[method])) {
        return null;
      }
    }
    return row;
  }

  /** NaN where the measure is undefined. */
  public double rank(int method, Scoring scoring) {
    double[] row = row(cell(scoring.measure(), scoring.horizon()), scoring.compared());
    return method < scoring.compared() && row != null ? Friedman.ranks(row)[method] : Double.NaN;
  }
}
