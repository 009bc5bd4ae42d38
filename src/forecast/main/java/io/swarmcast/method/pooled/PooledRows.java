package io.swarmcast.method.pooled;

import static java.util.Objects.requireNonNull;

import io.swarmcast.core.Seed;
import io.swarmcast.features.Framing;
import io.swarmcast.features.PooledFeatures;
import io.swarmcast.kernel.Workspace;
import io.swarmcast.method.CleanHistory;
import io.swarmcast.method.GroupTrainer;
import io.swarmcast.prepare.Patterns;
import io.swarmcast.prepare.Preparer;
import io.swarmcast.series.History;
import io.swarmcast.stats.Indices;
import io.swarmcast.stats.Vectors;
import io.swarmcast.structural.Effects;
import io.swarmcast.task.Task;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * What one series gives to its group's fit. The rows are many times larger than this, so they are
 * made where they are fitted.
 *
 * @param prepared null if it gives no rows
 */
record PooledRows(@Nullable History prepared, int[] origins) implements GroupTrainer.Sample {
  /** Logs where they help, and standard units. The season stays, as each row estimates its own. */
  static final Preparer PREPARER =
      new Preparer(Preparer.Logs.AUTO, Preparer.Seasonal.NONE, 0, List.of());

  @Override
  public boolean isEmpty() {
    return origins.length == 0;
  }

  /** An origin, and as much of the horizon after it as is known. */
  record Row(PooledFeatures features, double[] future) {
    double target(int step) {
      return (future[step] - features.baseline()[step]) / features.spread();
    }
  }

  /** Draws origins by a hash, favouring recent ones. A quota's fraction is a chance of one more. */
  record Draw(History history, int horizon, double quota, Seed seed, Effects effects)
      implements Task<GroupTrainer.Sample> {
    @Override
    public PooledRows run(Workspace workspace) {
      int n = history.length();
      int season = history.season();
      int first = Math.max(Framing.Pooled.MIN_VALUES, (int) Math.min(2L * season, n));
      int count = (int) (quota + seed.rng().uniform());
      if (count == 0 || n <= first || history.isConstant() || Patterns.isIntermittent(history)) {
        return new PooledRows(null, new int[0]);
      }
      double[] cleaned = new CleanHistory(history, effects, true).run(workspace).history().values();
      double[] values = PREPARER.fit(cleaned, history.seasons()).apply(cleaned, 0);
      IntToDoubleFunction age = origin -> Math.max(n - origin, horizon) + 2.0 * horizon;
      double[] priority = Vectors.of(n, t -> seed.with(t).rng().uniform() * age.applyAsDouble(t));
      IntStream drawn = Indices.ascending(IntStream.range(first, n), t -> priority[t]).limit(count);
      return new PooledRows(history.withValues(values), drawn.sorted().toArray());
    }
  }

  /** Makes the rows of some series, in order. */
  record Make(PooledRows[] series, int horizon) implements Task<Row[]> {
    @Override
    public Row[] run(Workspace workspace) {
      List<Row> rows = new ArrayList<>();
      for (PooledRows one : series) {
        for (int origin : one.origins) {
          workspace.checkpoint();
          History history = requireNonNull(one.prepared);
          int end = Math.min(history.length(), origin + horizon);
          double[] future = Arrays.copyOfRange(history.values(), origin, end);
          rows.add(new Row(PooledFeatures.at(history, origin, history.season(), horizon), future));
        }
      }
      return rows.toArray(Row[]::new);
    }
  }
}
