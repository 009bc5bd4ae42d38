package io.swarmcast.review;

import io.swarmcast.method.summary.Fact;
import io.swarmcast.method.summary.FitSummary;
import io.swarmcast.pipeline.HoldoutScore;
import io.swarmcast.series.Bounds;
import io.swarmcast.series.History;
import io.swarmcast.stats.Measure;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/**
 * A forecast as the user gets it, with the history that the user gave.
 *
 * @param values those of single steps, after bounds and reconciliation
 * @param score null if nothing was held out
 */
public record Delivered(
    History history,
    double[] values,
    Bounds bounds,
    FitSummary summary,
    @Nullable HoldoutScore score) {
  /**
   * True if a planner has said that it starts, ends or borrows, so that its past is no measure for
   * it.
   */
  public boolean followsLifecycle() {
    return summary.facts().stream()
        .anyMatch(fact -> fact instanceof Fact.OfLifecycle || fact == Fact.Flag.PARTS_CHANGE);
  }

  double mean() {
    return Measure.meanOfDefined(DoubleStream.of(values));
  }

  /** The mean of the known values among so many from a position on; NaN if there are none. */
  double meanFrom(int first, int count) {
    int from = Math.max(0, first);
    int to = Math.max(from, Math.min(history.length(), first + count));
    return Measure.meanOfDefined(Arrays.stream(history.values(), from, to));
  }

  /** Over the last horizon's worth of values. */
  double recentMean() {
    return meanFrom(history.length() - values.length, values.length);
  }

  /**
   * Over the same steps of the longest cycle that the history spans; without one, the recent mean.
   */
  double meanACycleAgo() {
    int n = history.length();
    int cycle = history.seasons().stream().filter(season -> season <= n).reduce(1, Math::max);
    return cycle < values.length ? recentMean() : meanFrom(n - cycle, values.length);
  }

  /** The units that the horizon is about: those forecast, or those of the last one if more. */
  double volume() {
    double recent = recentMean();
    return values.length * Math.max(Math.abs(mean()), Double.isNaN(recent) ? 0 : Math.abs(recent));
  }
}
