package io.swarmcast.interval;

/** Turns a forecast and its expected error sizes into quantiles, as hold-out errors suggest. */
public sealed interface Calibration permits SignedCalibration, SymmetricCalibration {
  Prediction.Scaling scaling();

  /** A quantile at each step, before {@link Distribution} keeps it within bounds. */
  double[] quantile(Prediction prediction, Tail tail);

  /** A quantile of the running total from the first step, at each step. */
  double[] totalQuantile(Prediction prediction, Tail tail);
}
