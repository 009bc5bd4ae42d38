package io.swarmcast.learn.tabular;

import io.swarmcast.core.Seed;
import io.swarmcast.core.Settings;
import io.swarmcast.core.setting.LearnerSettings;
import io.swarmcast.kernel.Workspace;
import io.swarmcast.stats.Indices;
import java.util.ArrayList;
import java.util.List;

/**
 * The {@code quantile-net} learner: a {@link QuantileNet} trained by AdamW under the pinball loss.
 *
 * @param steps the most batches; a small table gets {@code epochs} passes instead
 */
public record QuantileNetLearner(
    int units, int steps, int epochs, double rate, double decay, int seeds)
    implements TableLearner {
  private static final int MIN_STEPS = 200;

  public static QuantileNetLearner from(Settings settings) {
    return new QuantileNetLearner(
        settings.get(LearnerSettings.QUANTILE_NET_HIDDEN_UNITS),
        settings.get(LearnerSettings.QUANTILE_NET_STEPS),
        settings.get(LearnerSettings.QUANTILE_NET_EPOCHS),
        settings.get(LearnerSettings.QUANTILE_NET_RATE),
        settings.get(LearnerSettings.QUANTILE_NET_WEIGHT_DECAY),
        settings.get(LearnerSettings.QUANTILE_NET_SEEDS));
  }

  @Override
  public QuantileNet fit(RowTable table, Seed seed, Workspace workspace) {
    QuantileNetTraining training =
        new QuantileNetTraining(table, standards(table), units, seed.rng(), workspace.algebra());
    long batches = (long) epochs * table.rows() / QuantileNetTraining.BATCH;
    int count = (int) Math.min(steps, Math.max(MIN_STEPS, batches));
    for (int step = 1; step <= count; step++) {
      workspace.checkpoint();
      training.step(
          step, rate * Math.min(step / (0.05 * count), (count + 1.0 - step) / count), decay);
    }
    return training.network();
  }

  /**
   * The mean and deviation of each column that varies. A rare indicator is scaled as a common one
   * is, so that it is not learned from faster.
   */
  private static double[][] standards(RowTable table) {
    double[] sums = new double[table.columns()];
    double[] squares = new double[sums.length];
    float[] first = table.inputs()[0];
    for (float[] row : table.inputs()) {
      for (int c = 0; c < sums.length; c++) {
        double offset = (double) row[c] - first[c];
        sums[c] += offset;
        squares[c] += offset * offset;
      }
    }
    List<double[]> standards = new ArrayList<>();
    for (int c : Indices.where(sums.length, column -> squares[column] > 0)) {
      double mean = sums[c] / table.rows();
      double variance = Math.max(0.04, squares[c] / table.rows() - mean * mean);
      standards.add(new double[] {c, first[c] + mean, Math.sqrt(variance)});
    }
    return standards.toArray(double[][]::new);
  }
}
