package io.swarmcast.prepare;

import io.swarmcast.series.Calendar;
import io.swarmcast.stats.Indices;
import io.swarmcast.stats.Moments;
import io.swarmcast.stats.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.apache.commons.math3.linear.SingularValueDecomposition;

/** Finds the cycles of a series that has no calendar. */
public final class SeasonFinder {
  private static final int MAX_PERIOD = 400;
  private static final int MAX_VALUES = 5_000;
  private static final int CANDIDATES = 12;
  private static final int RECENT_LAGS = 6;

  /** Detrended values still follow one another, which alone gains about this much for each. */
  private static final double MEMORY_ALLOWANCE = 0.2;

  /** A smooth oscillation's own lags leave under this share of a fixed pattern's error. */
  private static final double MAX_OSCILLATION_ERROR = 0.02;

  private SeasonFinder() {}

  /** The period whose fixed pattern best explains the recent values, if any clearly does. */
  public static List<Integer> find(double[] series) {
    double[] values = Vectors.divided(Vectors.last(series, MAX_VALUES), Moments.magnitude(series));
    int longest = Math.min(MAX_PERIOD, values.length / 3);
    if (longest < 2) {
      return List.of();
    }
    // Differences carry the same season as the values, and no trend that could pass for one.
    double[] changes = Vectors.differences(values, 1);
    int best = 1;
    double bestGain = 0;
    for (int period : candidates(values, changes, longest)) {
      double ofLevels = gain(Smoothing.detrended(values, period), period);
      double gain = Math.max(gain(changes, period), ofLevels - MEMORY_ALLOWANCE * values.length);
      if (gain > bestGain) {
        best = period;
        bestGain = gain;
      }
    }
    if (best > 1 && isSmoothOscillation(changes, best)) {
      return List.of();
    }
    // A week of hours explains the most, but the day inside it is the season that methods need
    // first.
    int day = best / 7;
    boolean weekOfDays = best % 7 == 0 && Calendar.couldBeADay(day) && gain(changes, day) > 0;
    return best == 1 ? List.of() : List.of(weekOfDays ? day : best);
  }

  /** True if a season of this period is left once the shorter ones have been taken out. */
  public static boolean hasSeason(double[] values, int period, List<Integer> seasons) {
    List<Integer> shorter = seasons.stream().filter(season -> season < period).toList();
    double[] adjusted = Preparer.USUAL.fit(values, shorter).apply(values, 0);
    return SeasonalIndices.estimate(adjusted, period).isPresent();
  }

  /** The highest peaks of the autocorrelation, of the changes and of the detrended values. */
  private static Set<Integer> candidates(double[] values, double[] changes, int longest) {
    Set<Integer> periods = new TreeSet<>();
    for (double[] source : List.of(changes, Smoothing.detrended(values, longest))) {
      double[] acf = Moments.autocorrelations(source, longest + 1);
      IntStream peaks =
          IntStream.rangeClosed(2, longest)
              .filter(lag -> acf[lag] > Math.max(0, acf[lag - 1]) && acf[lag] >= acf[lag + 1]);
      Indices.ascending(peaks, lag -> -acf[lag]).limit(CANDIDATES).forEach(periods::add);
    }
    return periods;
  }

  /**
   * A noiseless system may swing with nearly one period. Its last few values then tell the next far
   * better than a fixed pattern does, and taking the pattern out would only add noise.
   */
  private static boolean isSmoothOscillation(double[] changes, int period) {
    double left = errorOfPattern(changes, period) / changes.length;
    if (changes.length < 10 * RECENT_LAGS || left < 1e-6 * Moments.variance(changes)) {
      return false;
    }
    int from = changes.length / 2;
    double[][] lags =
        Vectors.rows(
            changes.length - from,
            i -> Arrays.copyOfRange(changes, from + i - RECENT_LAGS, from + i));
    RealMatrix inputs = MatrixUtils.createRealMatrix(lags);
    RealVector next =
        MatrixUtils.createRealVector(Arrays.copyOfRange(changes, from, changes.length));
    RealVector weights = new SingularValueDecomposition(inputs).getSolver().solve(next);
    RealVector errors = next.subtract(inputs.operate(weights));
    return errors.dotProduct(errors) / lags.length < MAX_OSCILLATION_ERROR * left;
  }

  /** The squared error that a mean for each place in the cycle leaves. */
  private static double errorOfPattern(double[] values, int period) {
    double[] sums = new double[period];
    int[] counts = new int[period];
    for (int t = 0; t < values.length; t++) {
      sums[t % period] += values[t];
      counts[t % period]++;
    }
    double left = 0;
    for (int t = 0; t < values.length; t++) {
      double error = values[t] - sums[t % period] / counts[t % period];
      left += error * error;
    }
    return left;
  }

  /** How much a mean for each place in the cycle lowers the Bayesian information criterion. */
  private static double gain(double[] values, int period) {
    double left = errorOfPattern(values, period);
    int n = values.length;
    double total = Moments.variance(values) * n;
    // The values are near 1 in size, so less than this is rounding, which has patterns of its own.
    double rounding = n * 1e-24;
    return n * StrictMath.log((total + rounding) / (left + total * 1e-9 + rounding))
        - (period - 1) * StrictMath.log(n)
        - 4;
  }
}
