package io.swarmcast.stats;

import java.util.Arrays;

/**
 * The sums behind a series' autocorrelations. Appending values updates them at a cost that does not
 * grow with the series.
 *
 * @param products of the values that are 0, 1, 2 and more apart
 * @param head the first values, as many as there are lags; {@code tail} has the last
 */
public record LagSums(int length, double sum, double[] products, double[] head, double[] tail) {
  /** The sums of a series, up to the lag that R's acf uses by default. */
  public static LagSums of(double[] values) {
    int lags = Math.min(values.length - 1, (int) (10 * StrictMath.log10(values.length)));
    return new LagSums(0, 0, new double[lags + 1], Arrays.copyOf(values, lags), new double[lags])
        .followedBy(values);
  }

  public LagSums followedBy(double[] more) {
    int lags = tail.length;
    double[] joined = Vectors.concat(tail, more);
    double[] longer = products.clone();
    for (int lag = 0; lag <= lags; lag++) {
      longer[lag] += Vectors.dot(more, Arrays.copyOfRange(joined, lags - lag, joined.length - lag));
    }
    double total = sum + Moments.mean(more) * more.length;
    return new LagSums(length + more.length, total, longer, head, Vectors.last(joined, lags));
  }

  /** The autocorrelations, from lag 0 on. */
  public double[] autocorrelations() {
    double mean = sum / length;
    double[] correlations = new double[products.length];
    double variation = products[0] - mean * sum;
    double ends = 0;
    for (int lag = 0; lag < products.length && variation > 0; lag++) {
      ends += lag == 0 ? 0 : head[lag - 1] + tail[tail.length - lag];
      correlations[lag] =
          (products[lag] - mean * (2 * sum - ends) + (length - lag) * mean * mean) / variation;
    }
    return correlations;
  }

  /** The partial autocorrelations from lag 1 on, by Durbin and Levinson's recursion. */
  public static double[] partial(double[] autocorrelations) {
    double[] partial = new double[autocorrelations.length - 1];
    double[] weights = new double[partial.length];
    double unexplained = 1;
    for (int order = 0; order < partial.length && unexplained > 0; order++) {
      double rest = autocorrelations[order + 1];
      for (int j = 0; j < order; j++) {
        rest -= weights[j] * autocorrelations[order - j];
      }
      double last = rest / unexplained;
      for (int j = 0, mirror = order - 1; j <= mirror; j++, mirror--) {
        double own = weights[j];
        double other = weights[mirror];
        weights[j] = own - last * other;
        weights[mirror] = other - last * own;
      }
      weights[order] = partial[order] = last;
      unexplained *= 1 - last * last;
    }
    return partial;
  }
}
