package io.swarmcast.prepare;

import io.swarmcast.series.History;
import io.swarmcast.series.Seasons;
import io.swarmcast.stats.Medians;
import io.swarmcast.stats.Moments;
import io.swarmcast.stats.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoublePredicate;
import java.util.function.IntPredicate;
import java.util.stream.DoubleStream;

/** Replaces outliers by their expected values. A run of them stays, since it may be a new level. */
public final class Outliers {
  /** How far an outlier lies out, in units of the 90th percentile of deviations and steps. */
  private static final double OUTLYING = 4;

  /** How far a gross error lies from the middle, in units of the usual range. */
  private static final double GROSS_ERROR = 15;

  private static final int HALF_WINDOW = 4;
  private static final int MAX_RUN_LENGTH = 2;
  private static final int MIN_VALUES = 12;
  private static final int CYCLES_AROUND = 3;

  /** Older outliers hardly reach a forecast. */
  private static final int MIN_VALUES_CLEANED = 400;

  private Outliers() {}

  /** The history without the outliers that are recent enough to matter. */
  public static History withoutRecentOnes(History history) {
    int longest = history.seasons().stream().reduce(1, Math::max);
    double[] recent = history.last(Math.max(MIN_VALUES_CLEANED, 3L * longest)).values();
    double[] older = Arrays.copyOf(history.values(), history.length() - recent.length);
    return history.withValues(Vectors.concat(older, replace(recent, history.seasons())));
  }

  /** The series without its outliers; the same array if it has none. */
  public static double[] replace(double[] series, List<Integer> seasons) {
    int season = Seasons.shortest(seasons);
    int n = series.length;
    if (n < MIN_VALUES) {
      return series;
    }
    double unit = Moments.magnitude(series);
    double[] values = Vectors.divided(series, unit);
    double[] pattern = pattern(values, season);
    double[] expected = expected(values, pattern);
    double[] deviations = Vectors.of(n, t -> Math.abs(values[t] - expected[t]));
    // A median follows a smooth curve exactly but for its turns, so the steps set a floor.
    double[] steps =
        Vectors.of(1, n, t -> Math.abs(values[t] - pattern[t] - values[t - 1] + pattern[t - 1]));
    double usual = Math.max(Moments.quantile(deviations, 0.9), Moments.quantile(steps, 0.9));
    IntPredicate outlying =
        t ->
            usual > 0
                && deviations[t] > OUTLYING * usual
                && deviations[t] > OUTLYING * usualAround(t, deviations, season)
                && seasons.stream().noneMatch(period -> recurs(values, expected, t, period));
    double[] cleaned = series;
    for (int t = 0; t < n; t++) {
      int end = t;
      while (end < n && outlying.test(end)) {
        end++;
      }
      // An outlier must come back. The last value has had no chance to, so its bar is doubled.
      boolean passing =
          end > t
              && (end < n
                  ? end - t <= MAX_RUN_LENGTH
                      && Math.abs(values[end] - pattern[end] - expected[t] + pattern[t])
                          < deviations[end - 1] / 2
                  : end - t == 1 && deviations[t] > 2 * OUTLYING * usual);
      if (passing) {
        cleaned = cleaned == series ? series.clone() : cleaned;
        for (int i = t; i < end; i++) {
          cleaned[i] = Vectors.clamp(expected[i], Moments.min(values), Moments.max(values)) * unit;
        }
      }
      t = end;
    }
    return cleaned;
  }

  /** Replaces only gross errors, such as typos; with covariates none, since one may explain it. */
  public static History withoutGrossErrors(History history) {
    double[] values = history.values();
    double low = Moments.quantile(values, 0.03);
    double high = Moments.quantile(values, 0.97);
    double range = Math.max(high - low, Math.abs(high) / 2);
    DoublePredicate far = value -> Math.abs(value - (low / 2 + high / 2)) / GROSS_ERROR > range;
    if (!history.covariates().isEmpty() || DoubleStream.of(values).noneMatch(far)) {
      return history;
    }
    double[] cleaned = replace(values, history.seasons());
    return history.withValues(
        Vectors.of(values.length, t -> far.test(values[t]) ? cleaned[t] : values[t]));
  }

  /** The usual deviation near a position: swings may be larger at a higher level, or lately. */
  private static double usualAround(int t, double[] deviations, int season) {
    int reach = Math.max(MIN_VALUES, season);
    int from = Math.max(0, Math.min(t, deviations.length - reach) - reach);
    int to = Math.min(deviations.length, t + reach + 1);
    return Moments.quantile(Arrays.copyOfRange(deviations, from, to), 0.85);
  }

  /** A peak that the cycle before or after has too is the season. */
  private static boolean recurs(double[] values, double[] expected, int t, int season) {
    // A year of days or weeks is no whole number of them.
    int slack = season == 52 || season >= 261 ? 1 : 0;
    double near = 0.5 * Math.abs(expected[t] - values[t]);
    return Seasons.cycleAway(t, season, slack, values.length)
        .anyMatch(other -> Math.abs(values[other] - values[t]) < near);
  }

  /** The level plus the season, by medians, so that an outlier does not move its own yardstick. */
  static double[] expected(double[] values, int season) {
    return expected(values, pattern(values, season));
  }

  private static double[] expected(double[] values, double[] pattern) {
    double[] expected = Medians.running(Vectors.minus(values, pattern), HALF_WINDOW);
    Arrays.setAll(expected, t -> expected[t] + pattern[t]);
    return expected;
  }

  private static double[] pattern(double[] values, int season) {
    if (season == 1 || values.length < 3L * season) {
      return new double[values.length];
    }
    double[] trend = Medians.running(values, Math.max(HALF_WINDOW, Math.min(season, 100)));
    double[] sorted = new double[2 * CYCLES_AROUND + 1];
    double[] pattern = new double[values.length];
    for (int t = 0; t < values.length; t++) {
      int size = 0;
      for (int cycle = -CYCLES_AROUND; cycle <= CYCLES_AROUND; cycle++) {
        int at = t + cycle * season;
        if (at >= 0 && at < values.length) {
          Medians.insert(sorted, size++, values[at] - trend[at]);
        }
      }
      pattern[t] = Medians.ofSorted(sorted, size);
    }
    return pattern;
  }
}
