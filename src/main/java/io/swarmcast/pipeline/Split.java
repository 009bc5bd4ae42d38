package io.swarmcast.pipeline;

import io.swarmcast.method.Holdout;
import io.swarmcast.series.History;
import io.swarmcast.series.Series;

/**
 * One series, cut for one fit.
 *
 * @param training how many of its values a method may learn from
 * @param origins the lengths of the histories to forecast from
 * @param window of the backtest; splits of one window and kind may learn from each other
 */
public record Split(
    String id, History observed, int training, int[] origins, int window, Kind kind) {
  /** What a split's forecasts are for. */
  public enum Kind {
    /** The user asked for them. */
    FORECAST,
    /** They lie inside another split's training part, and their errors calibrate its intervals. */
    HOLDOUT
  }

  public static Split of(Series series, int training, int[] origins, int window) {
    return new Split(series.id(), series.history(), training, origins, window, Kind.FORECAST);
  }

  /** All values are learned from, and the steps after them are forecast. */
  public static Split atEnd(Series series) {
    return of(series, series.length(), new int[] {series.length()}, 0);
  }

  Split holdout(int horizon) {
    Holdout holdout = Holdout.within(training, horizon);
    return new Split(
        id, observed.head(training), holdout.training(), holdout.origins(), window, Kind.HOLDOUT);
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
