package io.swarmcast.pipeline;

import io.swarmcast.series.Bounds;
import io.swarmcast.series.History;
import io.swarmcast.series.Series;

/**
 * One series, cut for one fit.
 *
 * @param training how many of its values a method may learn from
 * @param origins the lengths of the histories to forecast from
 * @param window of the backtest; splits of one window may learn from each other
 * @param holdout the end of the training part that this fit does not see
 */
public record Split(
    String id,
    History observed,
    int training,
    int[] origins,
    int window,
    Holdout holdout,
    Bounds bounds) {

  public static Split of(Series series, int training, int[] origins, int window, Bounds bounds) {
    return new Split(
        series.id(), series.history(), training, origins, window, Holdout.NONE, bounds.of(series));
  }

  /** All values are learned from, and the steps after them are forecast. */
  public static Split atEnd(Series series, Bounds bounds) {
    return of(series, series.length(), new int[] {series.length()}, 0, bounds);
  }

  Split holdingOut(Holdout held) {
    return new Split(id, observed.head(training), training, new int[0], window, held, bounds);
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

  /** The split comes before gaps are filled and seasons are found. */
  public History trainingPart(int maxHistory) {
    return observed.head(training).from(first(maxHistory)).atPosition(0);
  }
}
