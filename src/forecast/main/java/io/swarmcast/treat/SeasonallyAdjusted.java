package io.swarmcast.treat;

import io.swarmcast.stats.Medians;
import io.swarmcast.stats.Moments;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * A series without its season, in logarithms if it is positive. The season comes from medians of
 * the changes, which steps and shocks do not move.
 *
 * @param period of the season that was taken out, or 1
 */
record SeasonallyAdjusted(double[] values, int period, boolean logs, double unit) {
  private static final int MIN_CYCLES = 3;

  static SeasonallyAdjusted of(double[] filled, List<Integer> seasons) {
    double unit = Moments.magnitude(filled);
    // Near zero, logarithms would turn small changes into leaps.
    boolean logs =
        Moments.min(filled) > 0 && Moments.quantile(filled, 0.02) > 1e-3 * Moments.median(filled);
    double[] values =
        DoubleStream.of(filled)
            .map(value -> logs ? StrictMath.log(value / unit) : value / unit)
            .toArray();
    int period =
        seasons.stream()
            .filter(season -> season <= 168 && filled.length > MIN_CYCLES * season)
            .reduce(1, Math::max);
    double[] pattern = new double[values.length];
    if (period > 1) {
      double[] changes =
          byPlace(
              IntStream.range(0, values.length)
                  .mapToDouble(t -> t == 0 ? Double.NaN : values[t] - values[t - 1])
                  .toArray(),
              period);
      double drift = Moments.mean(changes);
      for (int t = 1; t < values.length; t++) {
        pattern[t] = t >= period ? pattern[t - period] : pattern[t - 1] + changes[t] - drift;
      }
      double[] rough =
          IntStream.range(0, values.length).mapToDouble(t -> values[t] - pattern[t]).toArray();
      double[] trend = Medians.running(rough, Math.max(4, period / 2));
      double[] rest =
          byPlace(
              IntStream.range(0, values.length).mapToDouble(t -> rough[t] - trend[t]).toArray(),
              period);
      Arrays.setAll(pattern, t -> pattern[t] + rest[t % period]);
    }
    Arrays.setAll(values, t -> values[t] - pattern[t]);
    return new SeasonallyAdjusted(values, period, logs, unit);
  }

  private static double[] byPlace(double[] values, int period) {
    return IntStream.range(0, period)
        .mapToDouble(
            place ->
                Moments.median(
                    IntStream.iterate(place, t -> t < values.length, t -> t + period)
                        .mapToDouble(t -> values[t])
                        .filter(Double::isFinite)
                        .toArray()))
        .toArray();
  }

  double median(int from, int to) {
    return Moments.median(
        Arrays.copyOfRange(values, Math.max(0, from), Math.min(values.length, to)));
  }

  /** A value moved by a change on this scale. */
  double moved(double value, double change) {
    return logs ? value * StrictMath.exp(change) : value + change * unit;
  }

  /**
   * A standard deviation that the largest tenth does not reach. A season fitted to few cycles hides
   * some noise, which is put back.
   */
  double usualSize(double[] deviations) {
    double[] sizes = DoubleStream.of(deviations).map(Math::abs).toArray();
    return (1 + (period - 1.0) / values.length)
        * Math.max(
            1e-3, Math.max(Moments.median(sizes) / 0.6745, Moments.quantile(sizes, 0.8) / 1.28));
  }
}
