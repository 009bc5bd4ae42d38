package io.swarmcast.learn.statistical;

import io.swarmcast.stats.Vectors;
import java.util.Arrays;

/**
 * A seasonal ARIMA model.
 *
 * @param ar the coefficients of the product of the ordinary and seasonal polynomials, by lag from
 *     0, as are those of {@code ma}
 * @param mean of the differenced series
 */
public record Arima(Orders orders, int period, double mean, double[] ar, double[] ma)
    implements StatisticalModel {
  /** The orders (p,d,q)(P,D,Q), and whether the differenced series has a mean. */
  public record Orders(
      int p, int d, int q, int seasonalP, int seasonalD, int seasonalQ, boolean constant) {
    /** Of the coefficients of each kind, in their order in a search's point. */
    int[] counts() {
      return new int[] {p, q, seasonalP, seasonalQ, constant ? 1 : 0};
    }

    int coefficients() {
      return p + q + seasonalP + seasonalQ + (constant ? 1 : 0);
    }
  }

  /** The one-step errors, taking all that came before the series to lie at its mean. */
  double[] residuals(double[] stationary) {
    double[] errors = new double[stationary.length];
    double[] lagged = new double[stationary.length];
    for (int lag = 0; lag < Math.min(ar.length, errors.length); lag++) {
      double coefficient = ar[lag];
      if (coefficient != 0) {
        // The JIT vectorises the loop only if both arrays are read at the same index.
        System.arraycopy(stationary, 0, lagged, lag, errors.length - lag);
        for (int t = lag; t < errors.length; t++) {
          errors[t] += coefficient * (lagged[t] - mean);
        }
      }
    }
    int[] lags = new int[ma.length];
    int count = 0;
    for (int lag = 2; lag < ma.length; lag++) {
      lags[count] = lag;
      count += ma[lag] != 0 ? 1 : 0;
    }
    double first = ma.length > 1 ? ma[1] : 0;
    if (first == 0 && count == 0) {
      return errors;
    }
    double previous = 0;
    for (int t = 0, usable = 0; t < errors.length; t++) {
      usable += usable < count && lags[usable] == t ? 1 : 0;
      double error = first == 0 ? errors[t] : errors[t] - first * previous;
      for (int i = 0; i < usable; i++) {
        error -= ma[lags[i]] * errors[t - lags[i]];
      }
      errors[t] = error;
      previous = error;
    }
    return errors;
  }

  @Override
  public double[] forecast(double[] history, long firstTime, int horizon) {
    return extend(history, orders.seasonalD, orders.d, horizon);
  }

  private double[] extend(double[] values, int seasonalDifferences, int differences, int horizon) {
    int n = values.length;
    double[] all = Arrays.copyOf(values, n + horizon);
    if (seasonalDifferences + differences == 0) {
      double[] errors = Arrays.copyOf(residuals(values), all.length);
      for (int t = n; t < all.length; t++) {
        all[t] = mean;
        for (int lag = 1; lag <= Math.min(t, Math.max(ar.length, ma.length) - 1); lag++) {
          all[t] +=
              (lag < ma.length ? ma[lag] * errors[t - lag] : 0)
                  - (lag < ar.length ? ar[lag] * (all[t - lag] - mean) : 0);
        }
      }
    } else {
      int lag = seasonalDifferences > 0 ? period : 1;
      int seasonalLeft = Math.max(0, seasonalDifferences - 1);
      int left = seasonalDifferences > 0 ? differences : differences - 1;
      double[] changes = extend(Vectors.differences(values, lag), seasonalLeft, left, horizon);
      for (int t = n; t < all.length; t++) {
        all[t] = (t >= lag ? all[t - lag] : t > 0 ? all[t - 1] : 0) + changes[t - n];
      }
    }
    return Arrays.copyOfRange(all, n, all.length);
  }
}
