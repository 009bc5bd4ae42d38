package io.swarmcast.stats;

/** The usual test for a season: is the autocorrelation at its lag significant at 10%? */
public final class Seasonality {
  private static final double NORMAL_95TH_PERCENTILE = 1.645;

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
    return Math.abs(acf[period]) > NORMAL_95TH_PERCENTILE * Math.sqrt(variance / values.length);
  }
}
