package io.swarmcast.interval;

/**
 * Turns a prediction's scales into quantiles. {@link Distribution} then keeps them within bounds.
 */
public sealed interface Calibration permits SignedCalibration, SymmetricCalibration {
  Prediction.Scaling scaling();

  double[] quantile(Prediction prediction, Tail tail);

  /** Of the running total from the first step. */
  double[] totalQuantile(Prediction prediction, Tail tail);
}
