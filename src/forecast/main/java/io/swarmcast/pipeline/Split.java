package io.swarmcast.pipeline;

import io.swarmcast.series.Bounds;
import io.swarmcast.series.History;
import io.swarmcast.series.Series;
import io.swarmcast.series.SeriesParts;
import java.util.stream.IntStream;

/**
 * One series, cut for one fit.
 *
 * @param training how many of its values a method may learn from
 * @param shared how many of those its group may learn from, in pooled models, weights and
 *     calibrations
 * @param origins the lengths of the histories to forecast from; none for a donor
 * @param cohort of the backtest; only splits of one cohort learn from each other
 * @param holdout the end of the training part that this fit does not see
 */
public record Split(
    String id,
    History observed,
    int training,
    int shared,
    int[] origins,
    int cohort,
    Holdout holdout,
    Bounds bounds) {
  public static Split of(Series series, int training, int[] origins, int cohort, Bounds bounds) {
    Bounds own = bounds.of(series);
    return new Split(
        series.id(), series.history(), training, training, origins, cohort, Holdout.NONE, own);
  }

  /** All values are learned from, and the steps after them are forecast. */
  public static Split atEnd(Series series, Bounds bounds) {
    return of(series, series.length(), new int[] {series.length()}, 0, bounds);
  }

  /** The series that it was cut from. */
  public Series series() {
    return new SeriesParts(
            id, observed.timeline(), observed.values(), observed.covariates(), bounds.percent())
        .series();
  }

  public Split sharing(int values, int withCohort) {
    return new Split(id, observed, training, values, origins, withCohort, holdout, bounds);
  }

  /** A donor is not forecast. It only gives its values to what a small group learns together. */
  boolean isDonor() {
    return origins.length == 0;
  }

  /** The same split, with only the values that its group may learn from as its training part. */
  Split sharedPart() {
    return shared == training
        ? this
        : new Split(id, observed, shared, shared, origins, cohort, holdout, bounds);
  }

  boolean sharesValues() {
    return IntStream.range(0, shared).anyMatch(t -> !Double.isNaN(observed.values()[t]));
  }

  /** The split whose fits leave the hold-out unseen. */
  Split holdingOut(Holdout held) {
    boolean whole = shared == observed.length() && observed.covariates().isEmpty();
    History seen = whole ? observed : observed.head(shared);
    return new Split(id, seen, shared, shared, new int[0], cohort, held, bounds);
  }

  /** The position of the first value that is used; older ones would cost time and change little. */
  int first(int maxHistory) {
    int first = Math.max(0, training - maxHistory);
    // Never so late that only missing values are left.
    while (first > 0 && Double.isNaN(observed.values()[first])) {
      first--;
    }
    return first;
  }

  /** The values that a method may learn from, with their gaps still open. */
  public History trainingPart(int maxHistory) {
    return observed.head(training).from(first(maxHistory)).atPosition(0);
  }
}
