package io.swarmcast.learn.tabular;

import io.swarmcast.stats.Vectors;
import java.util.Arrays;

/**
 * Two layers of rectified units and a linear skip, whose outputs are the {@link #SHARES}'
 * quantiles. In each matrix a row holds what one input gives to every unit. The last input, and the
 * last unit of each layer, is the constant 1.
 *
 * @param standards for each input: its column, its mean and its standard deviation
 */
public record QuantileNet(
    double[][] standards, double[][] first, double[][] second, double[][] output, double[][] skip)
    implements TableModel {
  static final double[] SHARES = {0.1, 0.2, 0.35, 0.5, 0.65, 0.8, 0.9};

  /** In standard deviations; a rare event would otherwise be a huge input. */
  static final float BOUND = 8;

  /** The share of the distribution that lies nearest to each quantile. */
  private static final double[] MASSES = {0.15, 0.125, 0.15, 0.15, 0.15, 0.125, 0.15};

  /** The mean of a demand with these quantiles, whose upper tail is taken to be exponential. */
  public static double meanDemand(double[] quantiles) {
    double[] demand = Vectors.map(quantiles, value -> Math.max(0, value));
    int last = demand.length - 1;
    // From the eighth to the ninth decile such a tail halves, which gives its mean excess.
    double excess = (demand[last] - demand[last - 1]) / 0.693;
    return Vectors.dot(MASSES, demand) + (1 - SHARES[last]) * excess;
  }

  private double[] standardised(float[] row) {
    double[] inputs = new double[standards.length + 1];
    for (int i = 0; i < standards.length; i++) {
      double value = (row[(int) standards[i][0]] - standards[i][1]) / standards[i][2];
      inputs[i] = value > BOUND ? BOUND : value < -BOUND ? -BOUND : value;
    }
    inputs[standards.length] = 1;
    return inputs;
  }

  @Override
  public double[][] predict(float[][] rows) {
    return Arrays.stream(rows).map(this::quantilesOf).toArray(double[][]::new);
  }

  private double[] quantilesOf(float[] row) {
    double[] inputs = standardised(row);
    double[] hidden = rectified(times(rectified(times(inputs, first)), second));
    double[] quantiles = times(hidden, output);
    double[] linear = times(inputs, skip);
    Arrays.setAll(quantiles, q -> quantiles[q] + linear[q]);
    Arrays.sort(quantiles);
    return quantiles;
  }

  private static double[] times(double[] inputs, double[][] weights) {
    double[] sums = new double[weights[0].length];
    int i = 0;
    // Four inputs in one pass, since entering the loop costs as much as running it.
    for (; i + 3 < inputs.length; i += 4) {
      double a = inputs[i], b = inputs[i + 1], c = inputs[i + 2], d = inputs[i + 3];
      double[] ofA = weights[i], ofB = weights[i + 1], ofC = weights[i + 2], ofD = weights[i + 3];
      for (int unit = 0; unit < sums.length; unit++) {
        // In the inputs' order, on which a saved model's bits depend.
        sums[unit] = sums[unit] + a * ofA[unit] + b * ofB[unit] + c * ofC[unit] + d * ofD[unit];
      }
    }
    for (; i < inputs.length; i++) {
      Vectors.add(sums, inputs[i], weights[i]);
    }
    return sums;
  }

  private static double[] rectified(double[] sums) {
    Arrays.setAll(sums, unit -> unit == sums.length - 1 ? 1 : Math.max(0, sums[unit]));
    return sums;
  }
}
