package io.swarmcast.covariate;

import io.swarmcast.series.History;
import io.swarmcast.stats.Moments;
import io.swarmcast.stats.PrefixSums;
import io.swarmcast.stats.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A stepwise regression of one series on some columns. The local level and the season are filtered
 * out of both sides first, and then the errors' autocorrelation, so that two things that merely
 * drift together show no effect.
 */
final class EffectRegression {
  /** The season explains a column of which less than this share is left. */
  private static final double MIN_SHARE_LEFT = 0.1;

  private static final int MAX_SELECTED = 40;

  /** Below 1, so that whitening never turns into plain differencing. */
  private static final double MAX_AUTOCORRELATION = 0.95;

  private final boolean[] skipped;
  private final int period;
  private final int half;
  private final double[] coefficients;
  private final double[] tValues;
  private double autocorrelation;
  private double[] residuals = {};
  private double freedom;

  /**
   * A column is chosen if its t value passes its threshold. Of two that explain the same, the one
   * with the lower threshold is.
   */
  EffectRegression(History history, double[] target, double[][] columns, double[] thresholds) {
    int n = target.length;
    skipped = new boolean[n];
    for (int t = 0; t < n; t++) {
      skipped[t] = history.isImputed(t);
    }
    // A year of weeks or days is left in, since holidays move within it and are what explains its
    // peaks.
    period =
        history.seasons().stream()
            .filter(season -> (season <= 24 || season % 24 == 0) && n >= 3L * season)
            .reduce(1, Math::max);
    half = period > 24 ? period : Math.max(6, period < 12 ? 2 * period : period / 2);
    coefficients = new double[columns.length];
    tValues = new double[columns.length];
    double[] y = filtered(target);
    double[][] x = Stream.of(columns).map(this::filtered).toArray(double[][]::new);
    select(y, x, thresholds);
    autocorrelation =
        Vectors.clamp(Moments.autocorrelations(residuals, 1)[1], 0, MAX_AUTOCORRELATION);
    select(whitened(y), Stream.of(x).map(this::whitened).toArray(double[][]::new), thresholds);
  }

  /** The coefficients, shrunk as far as they may be luck; 0 for a column that was not chosen. */
  double[] coefficients() {
    return coefficients;
  }

  /** The t value of a column, given those that were chosen. */
  double tValue(int column) {
    return tValues[column];
  }

  /** The t value of a further column against the residuals. */
  double tValue(double[] column) {
    double[] x = whitened(filtered(column));
    double squares = Vectors.dot(x, x) * Vectors.dot(residuals, residuals);
    return squares > 0 ? Vectors.dot(x, residuals) * Math.sqrt(freedom / squares) : 0;
  }

  double errorVariance() {
    return Vectors.dot(residuals, residuals) / freedom;
  }

  /** The values less their local level and season. An unknown one becomes 0, the usual. */
  double[] filtered(double[] values) {
    int n = values.length;
    PrefixSums known = new PrefixSums(Vectors.of(n, t -> skipped[t] ? Double.NaN : values[t]));
    double[] rest = new double[n];
    double[] byPlace = new double[period];
    int[] seen = new int[period];
    double raw = 0;
    for (int t = 0; t < n; t++) {
      if (!Double.isNaN(known.values[t])) {
        int from = Math.max(0, Math.min(t - half, n - 2 * half - 1));
        rest[t] = values[t] - known.mean(from, from + 2 * half + 1, 0);
        byPlace[t % period] += rest[t];
        seen[t % period]++;
        raw += values[t] * values[t];
      }
    }
    double before = Vectors.dot(rest, rest);
    for (int t = 0; t < n; t++) {
      rest[t] -= !Double.isNaN(known.values[t]) ? byPlace[t % period] / seen[t % period] : 0;
    }
    double after = Vectors.dot(rest, rest);
    return after < 1e-18 * raw || after < MIN_SHARE_LEFT * MIN_SHARE_LEFT * before
        ? new double[n]
        : rest;
  }

  private double[] whitened(double[] values) {
    double[] changes = new double[values.length];
    for (int t = 1; t < values.length; t++) {
      changes[t] = skipped[t] ? 0 : values[t] - autocorrelation * values[t - 1];
    }
    return changes;
  }

  /** Forward selection by Gram-Schmidt, and then the coefficients by back-substitution. */
  private void select(double[] y, double[][] x, double[] thresholds) {
    residuals = y.clone();
    double[][] left = Stream.of(x).map(double[]::clone).toArray(double[][]::new);
    double[] sizes = Stream.of(x).mapToDouble(column -> Vectors.dot(column, column)).toArray();
    List<Integer> chosen = new ArrayList<>();
    List<double[]> loadings = new ArrayList<>();
    Arrays.fill(coefficients, 0);
    long known = IntStream.range(0, y.length).filter(t -> !skipped[t]).count();
    freedom = Math.max(1, known * (1 - 0.5 / half) - period);
    while (freedom > 5 && chosen.size() < MAX_SELECTED) {
      int best = strongest(left, sizes, chosen, thresholds);
      if (best < 0) {
        break;
      }
      double[] basis = left[best].clone();
      double size = Vectors.dot(basis, basis);
      double[] loading = new double[x.length];
      for (int column = 0; column < x.length; column++) {
        loading[column] = takeOut(left[column], basis, size);
      }
      coefficients[best] = takeOut(residuals, basis, size);
      chosen.add(best);
      loadings.add(loading);
      freedom--;
    }
    double variance = errorVariance();
    for (int place = chosen.size() - 1; place >= 0; place--) {
      int column = chosen.get(place);
      for (int later : chosen.subList(place + 1, chosen.size())) {
        coefficients[column] -= loadings.get(place)[later] * coefficients[later];
      }
    }
    for (int column : chosen) {
      double signal = coefficients[column] * coefficients[column] * sizes[column];
      coefficients[column] *= signal > 2 * variance ? 1 - 2 * variance / signal : 0;
    }
  }

  private int strongest(
      double[][] left, double[] sizes, List<Integer> chosen, double[] thresholds) {
    double total = Vectors.dot(residuals, residuals);
    int best = -1;
    for (int column = 0; column < left.length; column++) {
      if (!chosen.contains(column)) {
        double size = Vectors.dot(left[column], left[column]);
        double product = Vectors.dot(left[column], residuals);
        double explained = size > MIN_SHARE_LEFT * sizes[column] ? product * product / size : 0;
        double unexplained = Math.max(total - explained, 1e-12 * total);
        tValues[column] = explained > 0 ? Math.sqrt(explained * (freedom - 1) / unexplained) : 0;
        if (tValues[column] > thresholds[column]
            && (best < 0
                || tValues[column] / thresholds[column] > tValues[best] / thresholds[best])) {
          best = column;
        }
      }
    }
    return best;
  }

  private static double takeOut(double[] values, double[] basis, double size) {
    double share = Vectors.dot(values, basis) / size;
    Vectors.add(values, -share, basis);
    return share;
  }
}
