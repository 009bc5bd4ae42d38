package io.swarmcast.hierarchy;

import io.swarmcast.core.SharedValue;
import io.swarmcast.stats.Indices;
import io.swarmcast.stats.Measure;
import io.swarmcast.stats.Moments;
import io.swarmcast.stats.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/**
 * The covariance of the series' forecast errors, as a diagonal plus the product of a thin matrix
 * with itself. The square matrix is never made.
 *
 * @param factors rows as long as the diagonal; none if the errors count as uncorrelated
 */
public record ErrorCovariance(double[] diagonal, double[][] factors) implements SharedValue {
  /** Beyond this, correlations are too many to be known from one hold-out. */
  private static final int MAX_SERIES = 3_000;

  private static final int MIN_ERRORS = 12;
  private static final int MAX_ERRORS = 200;

  /** So many independent errors of a series weigh as much as what its history suggests. */
  private static final double ERRORS_TO_TRUST = 12;

  /**
   * Errors of overlapping origins are not independent, as the shrinkage assumes. So it is at least
   * a half at this many independent ones.
   */
  private static final double ERRORS_TO_CORRELATE = 20;

  /**
   * Schäfer and Strimmer's shrinkage towards the diagonal.
   *
   * @param errors each series' errors in the hold-out, with NaN for a gap; rows of the first one's
   *     length are at the same times
   * @param plainErrors the size of each series' errors under a naive forecast
   * @param independent how many of a row's errors count as independent
   */
  public static ErrorCovariance of(
      List<double[]> errors, double[] plainErrors, double independent) {
    int n = errors.size();
    double[] own = errors.stream().mapToDouble(ErrorCovariance::rootMeanSquare).toArray();
    double[] deviations = deviations(own, plainErrors, independent);
    int length = errors.get(0).length;
    int[] times = Indices.spread(length, MAX_ERRORS).toArray();
    double[][] standard =
        new double[n > MAX_SERIES || times.length < MIN_ERRORS ? 0 : times.length][n];
    double[] shares = new double[n];
    for (int i = 0; i < n && standard.length > 0; i++) {
      double[] row = errors.get(i);
      double[] picked =
          row.length == length
              ? Vectors.at(times, t -> Double.isFinite(row[t]) ? row[t] : 0)
              : new double[0];
      double size = rootMeanSquare(picked);
      for (int t = 0; t < standard.length && size > 0; t++) {
        standard[t][i] = picked[t] / size;
      }
      shares[i] = size > 0 ? 1 : 0;
    }
    double least = ERRORS_TO_CORRELATE / (ERRORS_TO_CORRELATE + independent);
    double shrinkage = standard.length == 0 ? 1 : Math.max(shrinkage(standard), least);
    double weight = Math.sqrt((1 - shrinkage) / Math.max(1, standard.length));
    Stream.of(standard).forEach(row -> Arrays.setAll(row, i -> weight * deviations[i] * row[i]));
    return new ErrorCovariance(
        Vectors.of(n, i -> deviations[i] * deviations[i] * (shares[i] > 0 ? shrinkage : 1)),
        shrinkage < 1 ? standard : new double[0][]);
  }

  private static double rootMeanSquare(double[] errors) {
    double unit = Moments.magnitude(Vectors.finite(errors));
    DoubleStream squares = DoubleStream.of(errors).map(error -> error / unit * (error / unit));
    return unit * Math.sqrt(Measure.meanOfDefined(squares));
  }

  /**
   * A few errors give a poor variance, so each is drawn towards its history's. They are scaled so
   * that the largest is 1, which changes no result.
   */
  private static double[] deviations(double[] own, double[] plain, double independent) {
    double[] all = Vectors.finite(Vectors.of(own.length, i -> own[i] / plain[i]));
    double[] ratios = DoubleStream.of(all).filter(ratio -> ratio > 0).toArray();
    double usual = ratios.length == 0 ? 1 : Moments.median(ratios);
    double trust = independent / (independent + ERRORS_TO_TRUST);
    double[] sizes = new double[own.length];
    for (int i = 0; i < sizes.length; i++) {
      double suggested = plain[i] > 0 ? usual * plain[i] : 0;
      double blended =
          StrictMath.hypot(Math.sqrt(trust) * own[i], Math.sqrt(1 - trust) * suggested);
      sizes[i] = Math.min(own[i] >= 0 ? blended : suggested, Double.MAX_VALUE);
    }
    double largest = Moments.max(sizes);
    return Vectors.map(sizes, size -> largest > 0 ? size / largest : 0);
  }

  /**
   * The shrinkage intensity: the correlations' summed variance over their summed squares. Both sums
   * over pairs of series follow from products of pairs of times.
   */
  static double shrinkage(double[][] standard) {
    double times = standard.length;
    double squares = 0;
    double fourths = 0;
    for (double[] one : standard) {
      for (double[] other : standard) {
        double product = Vectors.dot(one, other) / times;
        squares += product * product;
      }
      double length = Vectors.dot(one, one);
      fourths += length * length;
      for (double value : one) {
        fourths -= value * value * value * value;
      }
    }
    // Less each series' correlation with itself.
    IntPredicate varies = i -> Stream.of(standard).anyMatch(row -> row[i] != 0);
    squares -= Indices.count(0, standard[0].length, varies);
    return squares > 1e-9
        ? Math.min(1, (fourths - times * squares) / (times * (times - 1)) / squares)
        : 1;
  }

  /** The product with a vector. */
  double[] times(double[] vector) {
    double[] product = Vectors.times(vector, diagonal);
    for (double[] factor : factors) {
      Vectors.add(product, Vectors.dot(factor, vector), factor);
    }
    return product;
  }
}
