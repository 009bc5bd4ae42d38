package io.swarmcast.hierarchy;

import io.swarmcast.core.RefusedException;
import io.swarmcast.core.Settings;
import io.swarmcast.core.SharedValue;
import io.swarmcast.core.Text;
import io.swarmcast.core.setting.JobSettings;
import io.swarmcast.kernel.Workspace;
import io.swarmcast.series.Bounds;
import io.swarmcast.series.HierarchySpec;
import io.swarmcast.stats.Vectors;
import io.swarmcast.task.Task;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Makes one origin's forecasts add up. A sum without a forecast is NaN, and is only given the total
 * of its parts.
 *
 * @param bounds of each bottom series, as are the {@code sizes} of their histories
 */
public record Reconciler(
    Rule rule,
    SummingMatrix matrix,
    int[] path,
    ErrorCovariance covariance,
    List<Bounds> bounds,
    double[] sizes)
    implements SharedValue {
  /** The method of reconciliation. */
  public enum Rule {
    MINT,
    BOTTOM_UP,
    TOP_DOWN,
    NONE;

    public static Rule from(Settings settings) {
      String rule = settings.text(JobSettings.RECONCILE);
      if (settings.isDefault(JobSettings.HIERARCHY) && !List.of("auto", "none").contains(rule)) {
        throw new RefusedException(
            "--reconcile "
                + Text.quote(rule)
                + " needs sums to reconcile. Name the key columns with --hierarchy.");
      }
      return Settings.constant(settings.get(JobSettings.RECONCILE).orElse("mint"), Rule.class);
    }

    public String title() {
      return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
  }

  /** The levels that keep none of the keys, then the first, the first two and so on. */
  public static int[] pathOf(HierarchySpec spec) {
    return IntStream.range(0, spec.keys().size())
        .map(count -> spec.levels().indexOf(IntStream.range(0, count).boxed().toList()))
        .toArray();
  }

  /** The task that reconciles all series' forecasts for one step. */
  public record Step(Reconciler reconciler, double[] base) implements Task<double[]> {
    @Override
    public double[] run(Workspace workspace) {
      return reconciler.reconcile(base);
    }
  }

  double[] reconcile(double[] base) {
    // A power of two changes no digit, and keeps squares of very large or small values finite.
    double largest = DoubleStream.of(base).map(Math::abs).filter(size -> size > 0).max().orElse(1);
    double unit = Math.scalb(1.0, Math.getExponent(largest));
    double[] scaled = Vectors.divided(base, unit);
    double[] own = matrix.bottomOf(scaled);
    // A forecast of just zero is a closed day or an item that is not on sale.
    boolean[] fixed = new boolean[own.length];
    IntStream.range(0, own.length).forEach(b -> fixed[b] = own[b] == 0);
    List<Bounds> limits =
        bounds.stream().map(one -> new Bounds(one.low() / unit, one.high() / unit, false)).toList();
    double[] bottom =
        switch (rule) {
          case MINT -> new MinTrace(matrix, covariance, scaled, fixed).bottom(limits);
          case TOP_DOWN -> TopDown.bottom(matrix, path, scaled, sizes);
          case BOTTOM_UP, NONE -> own;
        };
    Arrays.setAll(bottom, b -> bounds.get(b).clamp(bottom[b] * unit));
    return Vectors.map(matrix.all(bottom), Bounds.NONE::clamp);
  }
}
