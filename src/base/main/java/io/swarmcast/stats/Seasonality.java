package io.swarmcast.stats;

/** The usual test for a season: is the autocorrelation at its lag significant at 10%? */
public final class Seasonality {
  private Seasonality() {}

  public static boolean isPresent(double[] values, int period) {
    if (period < 2 || values.length <= 2L * period) {
      return false;
    }
    double[] acf = Moments.autocorrelations(values, period);
    double variance = 1;
    for (int lag = 1; lag < period; lag++) {
      variance += 2 * acf[lag] * acf[lag];
    }
    return Math.abs(acf[period]) > 1.645 * Math.sqrt(variance / values.length);
  }
}
