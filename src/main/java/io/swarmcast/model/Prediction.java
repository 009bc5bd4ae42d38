package io.swarmcast.model;

import java.util.Arrays;

/**
 * A forecast from one origin.
 *
 * @param scales the size of error to expect at each step, before calibration; empty if not asked
 *     for
 * @param plain the forecast of the plain method behind the scales; empty if they are
 * @param floor no bound may lie below it
 */
public record Prediction(double[] values, double[] scales, double[] plain, double floor) {
  public Prediction firstSteps(int steps) {
    int scaled = Math.min(steps, scales.length);
    return new Prediction(
        Arrays.copyOf(values, steps),
        Arrays.copyOf(scales, scaled),
        Arrays.copyOf(plain, scaled),
        floor);
  }
}
