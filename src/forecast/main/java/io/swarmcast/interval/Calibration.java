package io.swarmcast.interval;

/** Turns a forecast and its expected error sizes into quantiles, as hold-out errors suggest. */
public sealed interface Calibration
    permits MixedCalibration, SignedCalibration, SymmetricCalibration {
  Prediction.Scaling scaling();

  /** How much this series' own errors stand out from those of its group. */
  double factor();

  /** The same with its errors so many times larger. */
  Calibration widened(double factor);

  /** A quantile at each step, before {@link Distribution} keeps it within bounds. */
  double[] quantile(Prediction prediction, Tail tail);

  /** How the errors of its steps go together. */
  Dependence dependence();
}
