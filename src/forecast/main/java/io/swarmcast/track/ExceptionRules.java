package io.swarmcast.track;

import io.swarmcast.core.Decimals;
import io.swarmcast.core.Text;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Decides which series are exceptions. Each rule needs enough actuals that chance is an unlikely
 * cause.
 */
final class ExceptionRules {
  private static final int MIN_TIMES = 4;

  /** In percent of the actuals. */
  private static final double LARGE_BIAS = 10;

  /**
   * Independent errors leave about this over the root of their number uncancelled, at the 5% level.
   */
  private static final double CHANCE = 2.5;

  /** A bias that is this share of the whole error counts however few the actuals are. */
  private static final double ONE_SIDED = 0.9;

  private static final double WORSE_THAN_NAIVE = 1.2;

  /** In percentage points below the level. */
  private static final double COVERAGE_SHORTFALL = 25;

  /** In percent of the forecast before. */
  private static final double LARGE_CHANGE = 20;

  /** In mean errors of the other times. */
  private static final double LONE_MISS = 8;

  private ExceptionRules() {}

  static Optional<SeriesException> of(TrackedSeries series, Map<String, Double> measures) {
    List<TrackedSeries.Miss> misses = series.lastMisses();
    UnitSums sums = series.whole().units;
    List<String> reasons = new ArrayList<>();
    if (misses.size() >= MIN_TIMES) {
      loneMiss(misses).ifPresent(reasons::add);
      double bias = Math.abs(sums.bias());
      if (bias > LARGE_BIAS
          && bias > Math.min(ONE_SIDED, CHANCE / Math.sqrt(misses.size())) * sums.wape()) {
        reasons.add(
            Text.format(
                "its forecasts were too %s, by %.0f%% of the actuals",
                sums.bias() > 0 ? "high" : "low", bias));
      }
      if (sums.relativeError() > WORSE_THAN_NAIVE) {
        reasons.add(Text.format("its error was %.1f times seasonal naive's", sums.relativeError()));
      }
      series.whole().intervals.keySet().stream()
          .filter(
              level ->
                  measures.getOrDefault("coverage-" + Decimals.exact(level), level)
                      < level - COVERAGE_SHORTFALL)
          .findFirst()
          .ifPresent(
              level ->
                  reasons.add(
                      Text.format(
                          "its %s%% interval held %.0f%% of the actuals",
                          Decimals.exact(level),
                          measures.get("coverage-" + Decimals.exact(level)))));
    }
    if (sums.change() > LARGE_CHANGE) {
      reasons.add(Text.format("its forecasts moved by %.0f%% from one to the next", sums.change()));
    }
    return reasons.isEmpty()
        ? Optional.empty()
        : Optional.of(
            new SeriesException(series.actual().id(), series.units(), List.copyOf(reasons)));
  }

  private static Optional<String> loneMiss(List<TrackedSeries.Miss> misses) {
    TrackedSeries.Miss worst =
        Collections.max(misses, Comparator.comparingDouble(TrackedSeries.Miss::size));
    double others =
        (misses.stream().mapToDouble(TrackedSeries.Miss::size).sum() - worst.size())
            / (misses.size() - 1);
    return worst.size() > LONE_MISS * others
        ? Optional.of(
            Text.format(
                "%s was %s, against a forecast of %s",
                worst.time().label(),
                Decimals.rounded(worst.actual(), 7),
                Decimals.rounded(worst.forecast(), 5)))
        : Optional.empty();
  }
}
