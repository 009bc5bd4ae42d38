package io.swarmcast.model;

/** A fitted method. */
public sealed interface Forecaster permits SeasonalNaive, Learned {
  /**
   * Continues a history that has no gaps.
   *
   * @param firstTime the position of the history's first value in the series that was fitted
   */
  double[] forecast(double[] history, long firstTime, int horizon);
}
