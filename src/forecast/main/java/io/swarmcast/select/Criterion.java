package io.swarmcast.select;

/** How lags are chosen. */
public enum Criterion {
  /** No selection: all lags are kept. */
  NONE,
  /** By partial mutual information; for several outputs, those that count for any. */
  PMI,
  /** By the Delta test. */
  DELTA,
  /** By the two-fold error of the nearest neighbour. */
  NEAREST,
  /** {@link #PMI} under the iterated and direct strategies, and {@link #DELTA} under the rest. */
  BY_STRATEGY;

  public Criterion under(boolean singleOutputStrategy) {
    return this != BY_STRATEGY ? this : singleOutputStrategy ? PMI : DELTA;
  }
}
