package io.swarmcast.treat;

import io.swarmcast.stats.Medians;
import io.swarmcast.stats.Moments;
import io.swarmcast.stats.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A series without its season, in logarithms if it is positive. The season comes from medians of
 * the changes, which steps and shocks do not move.
 *
 * @param period of the season that was taken out, or 1
 */
record SeasonallyAdjusted(double[] values, int period, boolean logs, double unit) {
  private static final int MIN_CYCLES = 3;

  /** The median and the 80th percentile of a standard normal value's size. */
  private static final double NORMAL_MEDIAN_SIZE = 0.6745;

  private static final double NORMAL_LARGE_SIZE = 1.28;

  static SeasonallyAdjusted of(double[] filled, List<Integer> seasons) {
    double unit = Moments.magnitude(filled);
    // Near zero, logarithms would turn small changes into leaps.
    boolean logs =
        Moments.min(filled) > 0 && Moments.quantile(filled, 0.02) > 1e-3 * Moments.median(filled);
    double[] values =
        Vectors.map(filled, value -> logs ? StrictMath.log(value / unit) : value / unit);
    int period =
        seasons.stream()
            .filter(season -> season <= 168 && filled.length > MIN_CYCLES * season)
            .reduce(1, Math::max);
    double[] pattern = new double[values.length];
    if (period > 1) {
      double[] steps =
          Vectors.of(values.length, t -> t == 0 ? Double.NaN : values[t] - values[t - 1]);
      double[] changes = byPlace(steps, period);
      double drift = Moments.mean(changes);
      for (int t = 1; t < values.length; t++) {
        pattern[t] = t >= period ? pattern[t - period] : pattern[t - 1] + changes[t] - drift;
      }
      double[] rough = Vectors.minus(values, pattern);
      double[] trend = Medians.running(rough, Math.max(4, period / 2));
      double[] rest = byPlace(Vectors.minus(rough, trend), period);
      Arrays.setAll(pattern, t -> pattern[t] + rest[t % period]);
    }
    Arrays.setAll(values, t -> values[t] - pattern[t]);
    return new SeasonallyAdjusted(values, period, logs, unit);
  }

  private static double[] byPlace(double[] values, int period) {
    double[] medians = new double[period];
    for (int place = 0; place < period; place++) {
      int[] times = IntStream.iterate(place, t -> t < values.length, t -> t + period).toArray();
      medians[place] = Moments.median(Vectors.finite(Vectors.at(times, t -> values[t])));
    }
    return medians;
  }

  double median(int from, int to) {
    if (to - from == 3 && from >= 0 && to <= values.length) {
      // It is asked for several times at each value.
      return Medians.ofThree(values[from], values[from + 1], values[from + 2]);
    }
    return Moments.median(
        Arrays.copyOfRange(values, Math.max(0, from), Math.min(values.length, to)));
  }

  /** A value moved by a change on this scale. */
  double moved(double value, double change) {
    return logs ? value * StrictMath.exp(change) : value + change * unit;
  }

  /** A robust standard deviation. It adds the noise that a season fitted to few cycles hides. */
  double usualSize(double[] deviations) {
    double[] sizes = Vectors.map(deviations, Math::abs);
    double byMedian = Moments.median(sizes) / NORMAL_MEDIAN_SIZE;
    double byLarge = Moments.quantile(sizes, 0.8) / NORMAL_LARGE_SIZE;
    return (1 + (period - 1.0) / values.length) * Math.max(1e-3, Math.max(byMedian, byLarge));
  }
}
