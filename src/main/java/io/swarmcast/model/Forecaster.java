package io.swarmcast.model;

/** A fitted method. */
public sealed interface Forecaster permits SeasonalNaive, Learned, Classic, Rate, Ensemble {
  /** The length of the shortest history that it can continue. */
  default int valuesNeeded() {
    return 1;
  }

  /**
   * Continues a history that has no gaps.
   *
   * @param firstTime the position of the history's first value in the series that was fitted
   */
  double[] forecast(double[] history, long firstTime, int horizon);
}
