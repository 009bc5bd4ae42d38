package io.swarmcast.stats;

/** Adds up forecast errors. A point at which a measure is undefined is left out of that measure. */
public final class ErrorSums {
  private final double unit;
  private final Mean smape = new Mean();
  private final Mean mape = new Mean();
  private final Mean mase = new Mean();
  private final Mean mase1 = new Mean();
  private final Mean squared = new Mean();
  private final Mean standardised = new Mean();

  /** {@code unit} is near the size of the values, and keeps the squares of huge ones finite. */
  public ErrorSums(double unit) {
    this.unit = unit;
  }

  public void add(double actual, double forecast, Scales scales) {
    double y = actual / unit;
    double f = forecast / unit;
    double error = Math.abs(y - f);
    smape.add(error == 0 ? 0 : 200 * error / (Math.abs(y) + Math.abs(f)));
    mape.add(100 * error / Math.abs(y));
    mase.add(error / (scales.seasonal() / unit));
    mase1.add(error / (scales.oneStep() / unit));
    squared.add(error * error);
    double deviations = error / (scales.standardDeviation() / unit);
    standardised.add(deviations * deviations);
  }

  /** NaN where the measure is undefined, or too large for a double. */
  public double value(Measure measure) {
    double value =
        switch (measure) {
          case SMAPE -> smape.value();
          case MAPE -> mape.value();
          case MASE -> mase.value();
          case MASE1 -> mase1.value();
          case MSE -> squared.value() * unit * unit;
          case RMSE -> Math.sqrt(squared.value()) * unit;
        };
    return Double.isFinite(value) ? value : Double.NaN;
  }

  /** The root mean squared error, in standard deviations of the training part. */
  public double standardisedRmse() {
    return Math.sqrt(standardised.value());
  }

  /** The points that had an actual value of zero, and so no percentage error. */
  public int pointsWithoutMape() {
    return smape.count() - mape.count();
  }
}
