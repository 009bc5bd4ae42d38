package io.swarmcast.job;

import io.swarmcast.series.Series;
import io.swarmcast.strategy.Holdout;

/**
 * One series, cut for one fit.
 *
 * @param training how many of its values a method may learn from
 * @param origins the lengths of the histories to forecast from
 * @param round the cases of one round are those that may learn from each other
 */
record Case(Series series, int training, int[] origins, int round) {
  static Case at(Series series, int cutoff, int round) {
    return new Case(series, cutoff, new int[] {cutoff}, round);
  }

  /** An earlier cut of the same training part, whose errors calibrate this case's intervals. */
  Case calibration(int horizon) {
    Holdout holdout = Holdout.within(training, horizon);
    return new Case(series.head(training), holdout.training(), holdout.origins(), -1 - round);
  }

  /** The position of the first value that is used; older ones would cost time and change little. */
  int first(int mostValues) {
    int first = Math.max(0, training - mostValues);
    // Never so late that only missing values are left.
    while (first > 0 && Double.isNaN(series.value(first))) {
      first--;
    }
    return first;
  }

  /** The split comes before gaps are filled and seasons are found. */
  Series trainingPart(int mostValues) {
    return series.head(training).from(first(mostValues));
  }
}
