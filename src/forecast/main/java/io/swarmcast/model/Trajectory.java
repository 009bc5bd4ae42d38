package io.swarmcast.model;

/**
 * The forecasts from one origin.
 *
 * @param widths from the first to the ninth decile at each step, before calibration; empty if the
 *     method gives none
 */
public record Trajectory(double[] values, double[] widths) {
  /** Of a member that could not be fitted. */
  public static final Trajectory ABSENT = new Trajectory(new double[0], new double[0]);

  public boolean isAbsent() {
    return values.length == 0;
  }
}
