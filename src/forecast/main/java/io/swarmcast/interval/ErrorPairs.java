package io.swarmcast.interval;

import io.swarmcast.stats.Indices;
import io.swarmcast.stats.Measure;
import io.swarmcast.stats.Moments;
import io.swarmcast.stats.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/**
 * Finds a {@link Dependence} in hold-out errors: the shares under which the parts' correlations
 * come nearest to the products of one origin's errors, by least squares and with none below zero.
 */
final class ErrorPairs {
  /** In root mean squares, so that one wild value does not decide. */
  private static final double MAX_ERROR = 3.5;

  /** Each lag is about this much longer than the last, so near steps count as much as far ones. */
  private static final double LAG_GROWTH = 1.4;

  /** So many independent windows weigh as much as the usual dependence does, for a group. */
  private static final double GROUP_WINDOWS_TO_TRUST = 5;

  /** The same for one series against its group. Its own bias in one hold-out seldom lasts. */
  private static final double OWN_WINDOWS_TO_TRUST = 30;

  private static final int SWEEPS = 200;

  private final double[][] squares = new double[Dependence.PARTS][Dependence.PARTS];
  private final double[] products = new double[Dependence.PARTS];
  private double windows;

  private ErrorPairs() {}

  /** {@code sizes} are those of the group's scaled errors at each step. */
  static Dependence ofGroup(List<HoldoutErrors> group, @Nullable ScaleRule rule, double[] sizes) {
    ErrorPairs pairs = new ErrorPairs();
    group.forEach(one -> pairs.add(one, rule, sizes));
    return pairs.fit(Dependence.USUAL, GROUP_WINDOWS_TO_TRUST);
  }

  static Dependence ofOne(
      HoldoutErrors own, @Nullable ScaleRule rule, double[] sizes, Dependence ofGroup) {
    ErrorPairs pairs = new ErrorPairs();
    pairs.add(own, rule, sizes);
    return pairs.fit(ofGroup, OWN_WINDOWS_TO_TRUST);
  }

  private void add(HoldoutErrors series, @Nullable ScaleRule rule, double[] sizes) {
    List<double[]> rows = evened(series, rule, sizes);
    // The size is taken again after each clipping, since a wild value also inflates it.
    for (int round = 0; round < 2; round++) {
      double most = MAX_ERROR * sizeOf(rows);
      rows.forEach(row -> Arrays.setAll(row, t -> Vectors.clamp(row[t], -most, most)));
    }
    double size = sizeOf(rows);
    if (size > 0 && Double.isFinite(size)) {
      windows += series.windows();
      rows.forEach(row -> add(Vectors.divided(row, size)));
    }
  }

  /** The errors by origin, on a scale on which all steps' are about as large. */
  private static List<double[]> evened(
      HoldoutErrors series, @Nullable ScaleRule rule, double[] sizes) {
    Counts counts = series.counts();
    List<double[]> errors = counts == null ? series.scaled(rule) : series.signed();
    return Indices.map(
        errors.size(),
        origin -> {
          double[] row = errors.get(origin);
          double[] forecast = series.forecasts().get(origin).values();
          return Vectors.of(
              row.length,
              t -> {
                double error =
                    row[t]
                        / (counts == null ? sizes[t] : Math.sqrt(counts.variance(forecast[t], 1)));
                return Double.isFinite(error) ? error : Double.NaN;
              });
        });
  }

  private static double sizeOf(List<double[]> rows) {
    return Math.sqrt(
        Measure.meanOfDefined(
            rows.stream().flatMapToDouble(DoubleStream::of).map(error -> error * error)));
  }

  private void add(double[] errors) {
    for (int lag = 1; lag < errors.length; lag = Math.max(lag + 1, (int) (lag * LAG_GROWTH))) {
      double[] correlations = {
        1,
        0,
        StrictMath.pow(Dependence.SLOW_MEMORY, lag),
        StrictMath.pow(Dependence.QUICK_MEMORY, lag)
      };
      for (int step = lag; step < errors.length; step++) {
        double product = errors[step] * errors[step - lag];
        correlations[1] = Math.sqrt((step - lag + 1.0) / (step + 1));
        for (int part = 0; part < products.length && !Double.isNaN(product); part++) {
          products[part] += product * correlations[part];
          Vectors.add(squares[part], correlations[part], correlations);
        }
      }
    }
  }

  private Dependence fit(Dependence prior, double windowsToTrust) {
    double trust = windows / (windows + windowsToTrust);
    double[] shares = prior.shares();
    double[] wanted =
        Vectors.of(
            shares.length,
            part -> trust * products[part] + (1 - trust) * Vectors.dot(squares[part], shares));
    for (int sweep = 0; sweep < SWEEPS; sweep++) {
      for (int part = 0; part < shares.length; part++) {
        if (squares[part][part] > 0) {
          shares[part] =
              Math.max(
                  0,
                  shares[part]
                      + (wanted[part] - Vectors.dot(squares[part], shares)) / squares[part][part]);
        }
      }
    }
    return Dependence.of(Vectors.divided(shares, Math.max(1, Moments.sum(shares))));
  }
}
