package io.swarmcast.model;

import io.swarmcast.prepare.Level;
import io.swarmcast.series.History;
import io.swarmcast.stats.Moments;
import io.swarmcast.stats.Vectors;
import java.util.Arrays;

/** Forecasts intermittent demand as a flat rate: the smoothed mean of the recent values. */
public record DemandRate(Level level) implements Forecaster {

  /** The rate starts to fade once the zeros at the end are less likely than this. */
  private static final double IMPROBABLE = 0.01;

  @Override
  public double[] forecast(History history, int horizon) {
    double[] values = history.values();
    double unit = Moments.magnitude(values);
    double rate = unit * level.before(Vectors.divided(values, unit), values.length);
    return Vectors.filled(horizon, rate * chanceAlive(values));
  }

  /** The chance that it still sells, which falls once the zeros at the end become improbable. */
  private static double chanceAlive(double[] history) {
    int end = history.length;
    while (end > 1 && history[end - 1] == 0) {
      end--;
    }
    double zeros =
        (Arrays.stream(history, 0, end).filter(value -> value == 0).count() + 1.0) / (end + 2);
    return Math.min(1, StrictMath.pow(zeros, history.length - end) / IMPROBABLE);
  }
}
