package io.swarmcast.method.auto;

import io.swarmcast.kernel.Workspace;
import io.swarmcast.method.Holdout;
import io.swarmcast.model.Forecaster;
import io.swarmcast.series.History;
import io.swarmcast.stats.Moments;
import io.swarmcast.task.Task;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Lowers the {@code usual} weights of {@code auto}'s members by their errors on a hold-out that
 * they were not fitted on.
 */
record WeighMembers(List<Forecaster> forecasters, double[] usual, History history, Holdout holdout)
    implements Task<double[]> {
  /** In one window, an error may be this much above the least, as a logarithm, by luck alone. */
  private static final double LUCK = 0.8;

  /** How fast a weight falls beyond that: a fifth more error leaves 40% of it. */
  private static final double STEEPNESS = 5;

  @Override
  public double[] run(Workspace workspace) {
    double[] errors = forecasters.stream().mapToDouble(this::error).toArray();

    double least = Moments.min(errors);
    double luck = LUCK / Math.min(holdout.windows(), 5);
    return IntStream.range(0, errors.length)
        .mapToDouble(
            m ->
                usual[m]
                    * StrictMath.exp(
                        -STEEPNESS * Math.max(0, StrictMath.log(errors[m] / least) - luck)))
        .toArray();
  }

  private double error(Forecaster forecaster) {
    double[] values = history.values();
    double unit = Moments.magnitude(values);
    double sum = 1e-12;
    for (int origin : holdout.origins()) {
      double[] forecast = forecaster.forecast(history.head(origin), holdout.horizon());
      for (int step = 0; step < Math.min(forecast.length, values.length - origin); step++) {
        sum += Math.abs(forecast[step] / unit - values[origin + step] / unit);
      }
    }
    return sum < 1e100 ? sum : 1e100;
  }
}
