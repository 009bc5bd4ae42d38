package io.swarmcast.interval;

import io.swarmcast.stats.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * Quantiles from the empirical distribution of a group's signed hold-out errors. It is like split
 * conformal prediction, but its tuned margins void that method's guarantee of coverage.
 *
 * @param table what a group shares, in four rows: the mean size of error at each step; in a model
 *     of version 2, the share of their sum that is left in a running total; and the sizes below and
 *     above the forecast at each of the {@link #INSIDE} shares
 * @param factor how much this series' own errors stand out from those of the others
 * @param countSpread the same for the variance of {@link Counts}
 * @param steps null in a model of version 2
 */
public record SignedCalibration(
    double[][] table, double factor, double countSpread, @Nullable Dependence steps)
    implements Calibration {
  static final double[] INSIDE = {0.2, 0.4, 0.6, 0.7, 0.8, 0.9, 0.95, 0.975, 0.99};

  @Override
  public Prediction.Scaling scaling() {
    return Prediction.Scaling.SIGNED;
  }

  @Override
  public double[] quantile(Prediction prediction, Tail tail) {
    double[] values = prediction.values();
    Counts counts = prediction.counts();
    if (counts != null) {
      return Vectors.map(
          values, mean -> Counts.quantile(mean, counts.variance(mean, countSpread), tail.share()));
    }
    double size = ErrorShape.between(INSIDE, table[tail.upper() ? 3 : 2], tail.inside());
    double error = (tail.upper() ? 1 : -1) * size * factor;
    double[] scales = prediction.scales();
    boolean nonNegative = prediction.bounds().low() >= 0;
    return Vectors.of(
        values.length,
        t -> ErrorShape.value(error * table[0][t], values[t], scales[t], nonNegative));
  }

  @Override
  public Dependence dependence() {
    return steps != null
        ? steps
        : Dependence.ofTotal(table[1][table[1].length - 1], table[1].length);
  }

  @Override
  public SignedCalibration widened(double by) {
    return new SignedCalibration(table, factor * by, countSpread * by, steps);
  }
}
