package io.swarmcast.stats;

import java.util.Arrays;

/**
 * The denominators of scaled error measures such as MASE, from the training part alone. Each is NaN
 * where that part is flat or too short.
 *
 * @param seasonal the mean absolute change over one season, and {@code oneStep} over one step
 */
public record Scales(double seasonal, double oneStep, double standardDeviation) {
  public static Scales of(double[] training, int season) {
    double[] known = Vectors.finite(training);
    double unit = Moments.magnitude(known);
    double variance =
        Moments.variance(Vectors.divided(known, unit)) * known.length / (known.length - 1);
    double deviation = positive(Math.sqrt(variance) * unit);
    return new Scales(meanChange(training, season), meanChange(training, 1), deviation);
  }

  private static double meanChange(double[] values, int lag) {
    return positive(
        Measure.meanOfDefined(Arrays.stream(Vectors.differences(values, lag)).map(Math::abs)));
  }

  private static double positive(double value) {
    return value > 0 ? value : Double.NaN;
  }
}
