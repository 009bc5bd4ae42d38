package io.swarmcast.learn.classic;

import io.swarmcast.prepare.Smoothing;
import io.swarmcast.stats.Moments;
import java.util.Arrays;
import org.apache.commons.math3.stat.regression.SimpleRegression;

/** Classical seasonal decomposition. */
final class Decomposition {
  private Decomposition() {}

  /** The mean ratio or difference to the centred average, for each place in the cycle. */
  static double[] indices(double[] values, int period, boolean multiplies) {
    double[] trend = Smoothing.trend(values, period);
    double[] indices = new double[period];
    int[] counts = new int[period];
    for (int t = period / 2; t < values.length - period / 2; t++) {
      indices[t % period] += multiplies ? values[t] / trend[t] : values[t] - trend[t];
      counts[t % period]++;
    }
    Arrays.setAll(indices, place -> indices[place] / counts[place]);
    double mean = Moments.mean(indices);
    Arrays.setAll(indices, place -> multiplies ? indices[place] / mean : indices[place] - mean);
    return indices;
  }

  static SimpleRegression line(double[] values, int count) {
    SimpleRegression line = new SimpleRegression();
    for (int t = 0; t < count; t++) {
      line.addData(t + 1, values[t]);
    }
    return line;
  }
}
