package io.swarmcast.model;

/**
 * The point forecasts from one origin, with the method's own interval widths if it has any.
 *
 * @param widths from the first to the ninth decile at each step, before calibration; empty if the
 *     method gives none
 */
public record Trajectory(double[] values, double[] widths) {
  /** Stands for the forecasts of a member that could not be fitted. */
  public static final Trajectory ABSENT = new Trajectory(new double[0], new double[0]);

  public boolean isAbsent() {
    return values.length == 0;
  }
}
