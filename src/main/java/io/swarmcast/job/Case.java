package io.swarmcast.job;

import io.swarmcast.series.Series;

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

  /** The split comes before gaps are filled and seasons are found. */
  Series trainingPart() {
    return series.head(training);
  }
}
