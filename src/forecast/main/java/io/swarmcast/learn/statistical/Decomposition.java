package io.swarmcast.learn.statistical;

import io.swarmcast.prepare.Smoothing;
import io.swarmcast.stats.Moments;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Classical seasonal decomposition. */
final class Decomposition {
  private Decomposition() {}

  /**
   * The mean ratio or difference to the centred average, for each place in the cycle.
   *
   * @param trimmed leaves out each place's least and greatest, where there are five or more
   */
  static double[] indices(double[] values, int period, boolean multiplies, boolean trimmed) {
    double[] trend = Smoothing.trend(values, period);
    double[] indices = new double[period];
    for (int first = period / 2; first < period / 2 + period; first++) {
      double[] seen =
          IntStream.iterate(first, t -> t < values.length - period / 2, t -> t + period)
              .mapToDouble(t -> multiplies ? values[t] / trend[t] : values[t] - trend[t])
              .sorted()
              .toArray();
      int cut = trimmed && seen.length >= 5 ? 1 : 0;
      indices[first % period] = Moments.mean(seen, cut, seen.length - cut);
    }
    double mean = Moments.mean(indices);
    Arrays.setAll(indices, place -> multiplies ? indices[place] / mean : indices[place] - mean);
    return indices;
  }
}
