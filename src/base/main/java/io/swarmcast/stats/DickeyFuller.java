package io.swarmcast.stats;

import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.interpolation.LinearInterpolator;

/**
 * The augmented Dickey-Fuller test, with a constant, a trend and the cube root of the length in
 * lags, as in R's tseries.
 */
public record DickeyFuller(double statistic, int length) {
  public static final int MIN_VALUES = 12;

  /** Fuller's critical values at 5%. */
  private static final double[] LENGTHS = {25, 50, 100, 250, 500, 100_000};

  private static final double[] CRITICAL = {-3.60, -3.50, -3.45, -3.43, -3.42, -3.41};

  public static DickeyFuller test(double[] values) {
    int lags = (int) StrictMath.pow(values.length - 1, 1.0 / 3);
    int rows = values.length - 1 - lags;
    IntFunction<double[]> changes =
        lag -> Vectors.of(lags - lag, lags - lag + rows, at -> values[at + 1] - values[at]);
    LeastSquares fit =
        new LeastSquares(changes.apply(0)).add(Vectors.filled(rows, 1), Vectors.of(rows, at -> at));
    IntStream.rangeClosed(1, lags).forEach(lag -> fit.add(changes.apply(lag)));
    double without = fit.error();
    fit.add(Arrays.copyOfRange(values, lags, lags + rows));
    // The t of the last column is the root of its F.
    double f = Math.max(0, without - fit.error()) / (fit.error() / (rows - fit.rank()));
    double t = Math.copySign(Math.sqrt(f), fit.coefficients()[lags + 2]);
    return new DickeyFuller(t, values.length);
  }

  /** True if a unit root is rejected at 5%. */
  public boolean isStationary() {
    double size = Vectors.clamp(length - 1, LENGTHS[0], LENGTHS[LENGTHS.length - 1]);
    return statistic < new LinearInterpolator().interpolate(LENGTHS, CRITICAL).value(size);
  }
}
