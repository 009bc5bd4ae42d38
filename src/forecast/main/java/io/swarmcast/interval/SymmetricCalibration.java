package io.swarmcast.interval;

/**
 * The calibration that saved models of version 1 hold: equal widths on both sides of the forecast.
 *
 * @param quantiles of the out-of-sample errors over their scales, by step, at the {@link #SHARES}
 * @param factor how much this series' own errors stand out from those of the others
 */
public record SymmetricCalibration(double[][] quantiles, double factor) implements Calibration {
  static final double[] SHARES = {0.2, 0.4, 0.6, 0.7, 0.8, 0.9, 0.95, 0.975, 0.99};

  @Override
  public Prediction.Scaling scaling() {
    return Prediction.Scaling.SYMMETRIC;
  }

  @Override
  public double[] quantile(Prediction prediction, Tail tail) {

    double[] values = prediction.values().clone();
    for (int step = 0; step < values.length; step++) {
      double size = ErrorShape.between(SHARES, quantiles[step], tail.inside());
      double half = factor * size * prediction.scales()[step];
      values[step] += (tail.upper() ? 1 : -1) * (half >= 0 ? half : 0);
    }
    return values;
  }

  @Override
  public Dependence dependence() {
    return Dependence.USUAL;
  }

  @Override
  public Calibration widened(double by) {
    return new SymmetricCalibration(quantiles, factor * by);
  }
}
