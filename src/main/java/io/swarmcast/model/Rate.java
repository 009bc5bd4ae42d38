package io.swarmcast.model;

import io.swarmcast.prepare.Level;
import io.swarmcast.prepare.Transform;
import io.swarmcast.stats.Moments;
import java.util.Arrays;

/** The mean demand for each step, for a series that is mostly zeros. */
public record Rate(Level level) implements Forecaster {
  @Override
  public double[] forecast(double[] history, long firstTime, int horizon) {
    double unit = Moments.magnitude(history);
    double[] forecast = new double[horizon];
    Arrays.fill(
        forecast,
        unit * level.before(new Transform.Rescale(0, unit).applyAll(history, 0), history.length));
    return forecast;
  }
}
