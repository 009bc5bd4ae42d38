package io.swarmcast.features;

import io.swarmcast.prepare.Level;
import io.swarmcast.prepare.SeasonalIndices;
import io.swarmcast.prepare.Transform;
import io.swarmcast.series.Calendar;
import io.swarmcast.series.History;
import io.swarmcast.stats.Moments;
import io.swarmcast.stats.PrefixSums;
import io.swarmcast.stats.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** A seasonally adjusted series as one origin sees it, which {@link PooledInputs} reads. */
final class OriginView {
  /** No input counts for more than this many spreads. */
  private static final double BOUND = 12;

  private static final int CYCLES_REMEMBERED = 16;
  private static final int LEVEL_HORIZON = 6;

  final int season;

  /** The number of values, and so the position of the first step. */
  final int n;

  /** The season, or 4 without one. */
  final int cycle;

  final double level;
  final double spread;

  /** The trend over the last cycles, for each cycle. */
  final double drift;

  /** Near 0 for noise around a level, and near 0.5 for a smooth trend. */
  final double smoothness;

  /** The standard deviation of the seasonal pattern. */
  final double seasonSize;

  final double[] adjusted;
  private final double[] pattern;
  private final PrefixSums sums;

  OriginView(History prepared, int origin, int season) {
    double[] values =
        Arrays.copyOfRange(prepared.values(), Math.max(0, origin - memory(season)), origin);
    this.season = season;
    n = values.length;
    cycle = season == 1 ? 4 : season;
    int from = Math.max(0, n - remembered(season));
    double[] indices =
        season == 1
            ? new double[1]
            : SeasonalIndices.estimate(Arrays.copyOfRange(values, from, n), season)
                .map(Transform.Season::indices)
                .orElse(new double[season]);
    pattern = Vectors.of(season, step -> indices[(n - from + step) % season]);
    seasonSize = Math.sqrt(Moments.variance(pattern));
    adjusted = new Transform.Season(indices).applyAll(values, -from);
    sums = new PrefixSums(adjusted);
    level =
        Level.smoothed(adjusted, Math.max(1, n - Math.max(24, 4 * cycle)), LEVEL_HORIZON)
            .before(adjusted, n);
    // The values are standardised, so the floor is a share of the series' whole range.
    spread = Math.max(1e-3, (meanChange(1) + meanChange(cycle)) / 2);
    int recent = Math.min(n / 2, 4 * cycle);
    drift = (mean(n - recent, n) - mean(n - 2 * recent, n - recent)) / Math.max(1, recent) * cycle;
    smoothness = meanChange(cycle) / (2 * spread) - 0.5;
  }

  /** The lags at which a series tends to repeat itself, beyond its shortest season. */
  static List<Integer> longLags(int season) {
    if (season == 5 || season == 7) {
      // A quarter, half a year and one and two years, each on the same weekday.
      return IntStream.of(13, 26, 52, 104).mapToObj(weeks -> weeks * season).toList();
    }
    return Calendar.couldBeADay(season)
        ? IntStream.rangeClosed(1, 3).mapToObj(weeks -> 7 * weeks * season).toList()
        : List.of();
  }

  static int memory(int season) {
    return Math.max(
        remembered(season),
        longLags(season).stream().mapToInt(lag -> lag + 4 * season).max().orElse(0));
  }

  private static int remembered(int season) {
    return Math.max(60, CYCLES_REMEMBERED * season);
  }

  private double meanChange(int distance) {
    int lag = Math.min(distance, n - 1);
    int from = Math.max(lag, n - 8 * cycle);
    double sum = 0;
    for (int t = from; t < n; t++) {
      sum += Math.abs(adjusted[t] - adjusted[t - lag]);
    }
    return sum / (n - from);
  }

  double pattern(int step) {
    return pattern[step % season];
  }

  /** The mean of those of some positions that exist, or the level if none does. */
  double mean(int from, int to) {
    return sums.mean(from, to, level);
  }

  double meanOfCycleAround(int t) {
    return mean(t - season / 2, t + season / 2 + 1);
  }

  double scaled(double difference) {
    return Vectors.clamp(difference / spread, -BOUND, BOUND);
  }

  double aboveLevel(int from, int to) {
    return scaled(mean(from, to) - level);
  }

  /**
   * How far a value stood from its own cycle's mean, beyond the season, some cycles before the
   * place of a step.
   */
  double anomaly(int step, int cyclesAgo, int offset) {
    int t = n + step % season - cyclesAgo * season + offset;
    int end = Math.min(n, t + season / 2 + 1);
    return t < 0 || t >= n ? 0 : scaled(adjusted[t] - mean(end - season, end));
  }
}
