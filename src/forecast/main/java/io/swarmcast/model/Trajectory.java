package io.swarmcast.model;

/** The point forecasts from one origin, with what the method knows of their spread. */
public record Trajectory(double[] values, Spread spread) {
  /** Stands for the forecasts of a member that could not be fitted. */
  public static final Trajectory ABSENT = new Trajectory(new double[0], Spread.UNKNOWN);

  public static Trajectory of(double[] values) {
    return new Trajectory(values, Spread.UNKNOWN);
  }

  public boolean isAbsent() {
    return values.length == 0;
  }
}
