package io.swarmcast.method.tabular;

import static java.util.Objects.requireNonNull;

import io.swarmcast.core.Rng;
import io.swarmcast.features.tabular.Spans;
import io.swarmcast.features.tabular.TabularFeatures;
import io.swarmcast.kernel.Workspace;
import io.swarmcast.learn.tabular.RowTable;
import io.swarmcast.series.History;
import io.swarmcast.stats.Moments;
import io.swarmcast.stats.Vectors;
import io.swarmcast.task.Task;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/**
 * Draws about {@code quota} rows from each of some series. Recent origins give more rows or, once
 * they give all, heavier ones.
 */
record DrawRows(TabularFeatures features, TabularTrainer.SeriesSample[] samples, double quota)
    implements Task<RowTable> {
  /** More rows with the same target add time, and teach the learners to remember it. */
  private static final int MAX_ROWS_A_VALUE = 16;

  /** The weight of origins at another time of day than the forecast's own, all together. */
  private static final double OTHER_HOURS = 0.4;

  @Override
  public RowTable run(Workspace workspace) {
    return RowTable.concat(Stream.of(samples).map(sample -> draw(sample, workspace)).toList());
  }

  private RowTable draw(TabularTrainer.SeriesSample sample, Workspace workspace) {
    History history = requireNonNull(sample.history());
    Rng rng = sample.seed().rng();
    int n = history.length();
    int horizon = features.horizon();
    int first =
        Math.max(TabularFeatures.MIN_VALUES, Math.min(n / 4, 2 * features.spans().recent()));
    double[] weights = Vectors.of(n, origin -> origin < first ? 0 : weight(n - origin, n));
    double wanted = Math.min(quota, (double) MAX_ROWS_A_VALUE * n);
    double[] rowWeights = Vectors.of(n, origin -> weights[origin] * Math.min(horizon, n - origin));
    double scale = wanted / Moments.mean(rowWeights) / n;
    TabularFeatures.SeriesRows series = features.rowsOf(history);
    List<float[]> inputs = new ArrayList<>();
    DoubleStream.Builder targetsAndWeights = DoubleStream.builder();
    for (int origin = first; origin < n; origin++) {
      double density = scale * weights[origin];
      double stride = 1 / Math.min(1, density);
      double at = stride * rng.uniform();
      int steps = Math.min(horizon, n - origin);
      TabularFeatures.OriginRows rows = at < steps ? series.at(origin).orElse(null) : null;
      for (; rows != null && at < steps; at += stride) {
        if (!history.isImputed(origin + (int) at)) {
          inputs.add(rows.inputs((int) at));

          targetsAndWeights.add(rows.target((int) at)).add(Math.max(1, density));
        }
      }
      workspace.checkpoint();
    }
    double[] pairs = targetsAndWeights.build().toArray();
    RowTable table =
        new RowTable(
            inputs.toArray(float[][]::new), new float[inputs.size()], new float[inputs.size()]);
    for (int row = 0; row < table.rows(); row++) {
      table.targets()[row] = (float) pairs[2 * row];
      table.weights()[row] = (float) pairs[2 * row + 1];
    }
    return table;
  }

  private double weight(int age, int length) {
    Spans spans = features.spans();
    double recency = 1 / (1 + age / Math.max(4.0 * features.horizon(), length / 3.0));
    return spans.cycleIsADay() && age % spans.cycle() != 0
        ? recency * OTHER_HOURS / spans.cycle()
        : recency;
  }
}
