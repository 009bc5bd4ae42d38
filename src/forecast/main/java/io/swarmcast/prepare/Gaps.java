package io.swarmcast.prepare;

import io.swarmcast.stats.Moments;
import io.swarmcast.stats.Vectors;
import java.util.Arrays;

/** Fills missing values. */
public final class Gaps {
  private static final int CYCLES_AROUND = 4;

  private Gaps() {}

  /**
   * Draws a line across each gap, after taking out the season as the nearby cycles show it. A gap
   * at either end holds the nearest level. The series must have a value.
   *
   * @param season 1 for none
   */
  public static double[] fill(double[] values, int season) {
    if (Arrays.stream(values).noneMatch(Double::isNaN)) {
      return values;
    }
    double[] known = Vectors.finite(values);
    double magnitude = Moments.magnitude(known);
    double[] scaled = Vectors.divided(values, magnitude);
    double[] pattern =
        season > 1 && values.length >= 2L * season
            ? pattern(scaled, season)
            : new double[values.length];
    double[] filled = interpolate(Vectors.minus(scaled, pattern));
    // A guess stays within what was seen, so that it brings no zero or negative of its own.
    double least = Moments.min(known);
    double most = Moments.max(known);
    Arrays.setAll(filled, t -> Vectors.clamp((filled[t] + pattern[t]) * magnitude, least, most));
    return Vectors.of(values.length, t -> Double.isNaN(values[t]) ? filled[t] : values[t]);
  }

  private static double[] pattern(double[] values, int season) {
    double[] trend = Smoothing.trend(interpolate(values), season);
    double[] pattern = new double[values.length];
    for (int t = 0; t < values.length; t++) {
      double sum = 0;
      int count = 0;
      for (int cycle = -CYCLES_AROUND; cycle <= CYCLES_AROUND; cycle++) {
        long at = t + (long) cycle * season;
        if (at >= 0 && at < values.length && !Double.isNaN(values[(int) at])) {
          sum += values[(int) at] - trend[(int) at];
          count++;
        }
      }
      pattern[t] = count == 0 ? 0 : sum / count;
    }
    return pattern;
  }

  private static double[] interpolate(double[] values) {
    double[] filled = values.clone();
    int previous = -1;
    for (int t = 0; t < values.length; t++) {
      if (!Double.isNaN(values[t])) {
        for (int gap = previous + 1; gap < t; gap++) {
          filled[gap] =
              previous < 0
                  ? values[t]
                  : values[previous]
                      + (values[t] - values[previous]) * (gap - previous) / (t - previous);
        }
        previous = t;
      }
    }
    Arrays.fill(filled, previous + 1, values.length, values[previous]);
    return filled;
  }
}
