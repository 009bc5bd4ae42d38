package io.swarmcast.learn.statistical;

import java.util.Arrays;
import java.util.stream.IntStream;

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
    int coefficients() {
      return p + q + seasonalP + seasonalQ + (constant ? 1 : 0);
    }
  }

  static double[] difference(double[] values, int lag) {
    double[] changes = new double[Math.max(0, values.length - lag)];
    Arrays.setAll(changes, t -> values[t + lag] - values[t]);
    return changes;
  }

  /** The one-step errors, taking all that came before the series to lie at its mean. */
  double[] residuals(double[] stationary) {
    double[] errors = new double[stationary.length];
    for (int lag = 0; lag < ar.length; lag++) {
      for (int t = lag; t < errors.length && ar[lag] != 0; t++) {
        errors[t] += ar[lag] * (stationary[t - lag] - mean);
      }
    }
    int[] lags = IntStream.range(1, ma.length).filter(lag -> ma[lag] != 0).toArray();
    for (int t = 0; t < errors.length; t++) {
      for (int i = 0; i < lags.length && lags[i] <= t; i++) {
        errors[t] -= ma[lags[i]] * errors[t - lags[i]];
      }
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
      double[] changes =
          extend(
              difference(values, lag),
              Math.max(0, seasonalDifferences - 1),
              seasonalDifferences > 0 ? differences : differences - 1,
              horizon);
      for (int t = n; t < all.length; t++) {
        all[t] = (t >= lag ? all[t - lag] : t > 0 ? all[t - 1] : 0) + changes[t - n];
      }
    }
    return Arrays.copyOfRange(all, n, all.length);
  }
}
