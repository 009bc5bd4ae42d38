package io.swarmcast.learn.tabular;

import io.swarmcast.core.Rng;
import io.swarmcast.core.Seed;
import io.swarmcast.core.Settings;
import io.swarmcast.core.setting.LearnerSettings;
import io.swarmcast.kernel.Workspace;
import io.swarmcast.stats.Moments;
import io.swarmcast.stats.Vectors;
import java.util.stream.IntStream;

/**
 * The {@code trees} learner: histogram gradient boosting under Huber's loss.
 *
 * @param bend where the loss turns from squares to sizes
 * @param columnShare of the columns, and {@code rowShare} of the rows, that each tree is grown on
 */
public record BoostedTrees(
    int trees,
    int leaves,
    double rate,
    int minRows,
    double columnShare,
    double rowShare,
    double bend)
    implements TableLearner {
  public static BoostedTrees from(Settings settings) {
    return new BoostedTrees(
        settings.get(LearnerSettings.TREES_COUNT),
        settings.get(LearnerSettings.TREES_LEAVES),
        settings.get(LearnerSettings.TREES_RATE),
        settings.get(LearnerSettings.TREES_MIN_ROWS),
        settings.get(LearnerSettings.TREES_COLUMN_SHARE),
        settings.get(LearnerSettings.TREES_ROW_SHARE),
        settings.get(LearnerSettings.TREES_BEND));
  }

  @Override
  public int seeds() {
    return 1;
  }

  @Override
  public Forest fit(RowTable table, Seed seed, Workspace workspace) {
    int n = table.rows();
    BinnedTable binned = BinnedTable.of(table, workspace.helpers());
    double start = Moments.median(Vectors.of(n, row -> table.targets()[row]));
    double[] errors = Vectors.of(n, row -> table.targets()[row] - start);
    int[] weights = wholeWeights(table);
    TreeGrower grower =
        new TreeGrower(binned, n, leaves, minRows * TreeGrower.UNIT_WEIGHT, workspace.helpers());
    double[][] forest = new double[trees + 1][];
    forest[0] = new double[] {-1, start, 0, 0};
    long[] gradients = new long[n];
    for (int tree = 1; tree <= trees; tree++) {
      workspace.checkpoint();
      Rng rng = seed.with(tree).rng();
      drawGradients(errors, weights, rng, gradients);
      int[] columns =
          IntStream.of(rng.permutation(binned.columns().length))
              .limit((long) Math.ceil(columnShare * binned.columns().length))
              .sorted()
              .toArray();
      forest[tree] = grower.grow(gradients, columns, rate * bend, errors);
    }
    return new Forest(forest);
  }

  /** A row that is not drawn gets 0, by a mask, since a branch would be a guess. */
  private void drawGradients(double[] errors, int[] weights, Rng rng, long[] gradients) {
    double steepness = 1 / bend;
    for (int row = 0; row < errors.length; row++) {
      long drawn = Double.doubleToRawLongBits(rng.uniform() - rowShare) >> 63;
      gradients[row] = drawn & TreeGrower.pack(errors[row] * steepness, weights[row]);
    }
  }

  private static int[] wholeWeights(RowTable table) {
    double mean = Moments.mean(Vectors.of(table.rows(), row -> table.weights()[row]));
    int[] whole = new int[table.rows()];
    for (int row = 0; row < whole.length; row++) {
      double weight = TreeGrower.UNIT_WEIGHT * table.weights()[row] / mean;
      whole[row] = (int) Math.max(1, Math.round(weight));
    }
    return whole;
  }
}
