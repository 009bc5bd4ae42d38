package io.swarmcast.learn.tabular;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.swarmcast.core.Rng;
import io.swarmcast.core.Seed;
import io.swarmcast.core.Settings;
import io.swarmcast.kernel.Helpers;
import io.swarmcast.kernel.KernelChoice;
import io.swarmcast.kernel.ScalarKernels;
import io.swarmcast.kernel.Workspace;
import io.swarmcast.stats.Moments;
import io.swarmcast.wire.Wire;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class TableLearnersTest {
  private static final Seed SEED = new Seed(1);

  /**
   * A step, a slope and an interaction, with noise of spread 0.2 or 0.6 by the sign of the last
   * column.
   */
  private static RowTable table(int rows, long seed) {
    Rng rng = new Seed(seed).rng();
    RowTable table = new RowTable(new float[rows][24], new float[rows], new float[rows]);
    for (int row = 0; row < rows; row++) {
      float[] x = table.inputs()[row];
      for (int c = 1; c < x.length; c++) {
        x[c] = (float) rng.between(-1, 1);
      }
      table.targets()[row] = (float) (truth(x) + (x[23] > 0 ? 0.6 : 0.2) * rng.gaussian());
      table.weights()[row] = 1;
    }
    return table;
  }

  private static double truth(float[] x) {
    return (x[1] > 0.3 ? 1 : 0) + x[2] + x[3] * x[4];
  }

  private static Stream<TableLearner> learners() {
    return Stream.of(
        BoostedTrees.from(
            Settings.defaults().with("trees.leaves", 15).with("trees.column-share", 0.8)),
        QuantileNetLearner.from(Settings.defaults().with("quantile-net.weight-decay", 0.3)));
  }

  private static double[] predict(TableModel model, float[] row) {
    return model.predict(new float[][] {row})[0];
  }

  @ParameterizedTest
  @MethodSource("learners")
  void theMedianIsLearnedAndTheBitsDependOnNoKernelOrThread(TableLearner learner) {
    RowTable table = table(12_000, 1);
    Helpers racing =
        (count, part) ->
            IntStream.range(0, count).parallel().forEach(index -> part.accept(count - 1 - index));
    TableModel model =
        learner.fit(table, SEED, new Workspace(KernelChoice.fastest().kernels(), () -> {}, racing));
    assertThat(
            Stream.of(table(500, 2).inputs())
                .mapToDouble(x -> Math.abs(Moments.median(predict(model, x)) - truth(x)))
                .average()
                .orElseThrow())
        .isLessThan(0.17);
    assertThat(Wire.encode(learner.fit(table, SEED, new Workspace(new ScalarKernels()))))
        .isEqualTo(Wire.encode(model));
  }

  @Test
  void theNetworksDecilesAreWiderWhereTheNoiseIs() {
    TableModel model =
        learners()
            .toList()
            .get(1)
            .fit(table(12_000, 1), SEED, new Workspace(KernelChoice.fastest().kernels()));
    Map<Boolean, Double> widths =
        Stream.of(table(500, 2).inputs())
            .collect(
                Collectors.partitioningBy(
                    x -> x[23] > 0,
                    Collectors.averagingDouble(x -> predict(model, x)[6] - predict(model, x)[0])));
    assertThat(widths.get(true)).isCloseTo(2.56 * 0.6, within(0.3));
    assertThat(widths.get(false)).isLessThan(0.65 * widths.get(true));
  }

  @Test
  void aHeavyRowCountsForMore() {
    RowTable table = new RowTable(new float[100][1], new float[100], new float[100]);
    for (int row = 0; row < 100; row++) {
      table.targets()[row] = row < 70 ? 0 : 1;
      table.weights()[row] = row < 70 ? 1 : 7;
    }
    assertThat(
            new BoostedTrees(200, 2, 0.2, 1, 1, 1, 10)
                .fit(table, SEED, new Workspace(new ScalarKernels()))
                .predict(new float[1][1])[0][0])
        .isCloseTo(0.75, within(0.02));
  }
}
