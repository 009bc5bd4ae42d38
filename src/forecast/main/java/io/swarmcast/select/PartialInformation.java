package io.swarmcast.select;

import io.swarmcast.core.Rng;
import io.swarmcast.core.Seed;
import io.swarmcast.stats.Indices;
import io.swarmcast.stats.Moments;
import io.swarmcast.stats.Vectors;
import java.util.BitSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Forward-backward search on Sharma's partial mutual information: what a lag still says about the
 * target once kernel regression on the chosen lags has been taken out of both.
 */
final class PartialInformation {
  /** Beating all of 19 shuffles is a test at the 95th percentile. */
  private static final int SHUFFLES = 19;

  private final double[][] columns;
  private final double[] target;
  private final int rows;
  private final Rng rng = new Seed(0).with("shuffles").rng();

  PartialInformation(double[][] columns, double[] target) {
    this.columns =
        Stream.of(columns).map(PartialInformation::standardised).toArray(double[][]::new);
    this.target = standardised(target);
    rows = target.length;
  }

  BitSet select() {
    BitSet chosen = new BitSet();
    while (chosen.cardinality() < columns.length) {
      Conditioned given = new Conditioned(chosen);
      int best = -1;
      double most = Double.NEGATIVE_INFINITY;
      for (int lag : Indices.where(columns.length, other -> !chosen.get(other))) {
        double information =
            given.information(given.kernelOf(lag), IntStream.range(0, rows).toArray());
        if (information > most) {
          best = lag;
          most = information;
        }
      }
      if (best < 0 || (!chosen.isEmpty() && !given.counts(best))) {
        break;
      }
      chosen.set(best);
    }
    // A lag that came in early may say nothing beside those that followed it.
    for (int lag : chosen.stream().toArray()) {
      chosen.clear(lag);
      chosen.set(lag, chosen.isEmpty() || new Conditioned(chosen).counts(lag));
    }
    return chosen;
  }

  /** The target, and any lag, with some lags regressed out. */
  private final class Conditioned {
    private final double @Nullable [][] smoother;
    private final double[][] targetKernel;

    Conditioned(BitSet lags) {
      double[][] given = lags.stream().mapToObj(lag -> columns[lag]).toArray(double[][]::new);
      smoother = given.length == 0 ? null : kernel(given, given.length);
      targetKernel = residualKernel(target);
    }

    double[][] kernelOf(int lag) {
      return residualKernel(columns[lag]);
    }

    boolean counts(int lag) {
      double[][] kernel = kernelOf(lag);
      double observed = information(kernel, IntStream.range(0, rows).toArray());
      for (int shuffle = 0; shuffle < SHUFFLES; shuffle++) {
        if (information(kernel, rng.permutation(rows)) >= observed) {
          return false;
        }
      }
      return true;
    }

    double information(double[][] lagKernel, int[] order) {
      double sum = 0;
      for (int i = 0; i < rows; i++) {
        double[] ofLag = lagKernel[order[i]];
        double[] ofTarget = targetKernel[i];
        double joint = 0;
        double lagDensity = 0;
        double targetDensity = 0;
        for (int j = 0; j < rows; j++) {
          joint += ofLag[order[j]] * ofTarget[j];
          lagDensity += ofLag[j];
          targetDensity += ofTarget[j];
        }
        sum += StrictMath.log(rows * joint / (lagDensity * targetDensity));
      }
      return sum / rows;
    }

    private double[][] residualKernel(double[] values) {
      double[] residuals = values.clone();
      for (int i = 0; i < rows && smoother != null; i++) {
        double sum = 0;
        double total = 0;
        for (int j = 0; j < rows; j++) {
          sum += smoother[i][j] * values[j];
          total += smoother[i][j];
        }
        residuals[i] -= sum / total;
      }
      return kernel(new double[][] {standardised(residuals)}, 2);
    }
  }

  /** Gaussian weights between all rows, at the reference bandwidth for a number of dimensions. */
  private double[][] kernel(double[][] variables, int dimensions) {
    double bandwidth = StrictMath.pow(4.0 / ((dimensions + 2.0) * rows), 1.0 / (dimensions + 4));
    double factor = 0.5 / (bandwidth * bandwidth);
    double[][] weights = new double[rows][rows];
    for (int i = 0; i < rows; i++) {
      for (int j = 0; j <= i; j++) {
        double distance = 0;
        for (double[] variable : variables) {
          distance += (variable[i] - variable[j]) * (variable[i] - variable[j]);
        }
        // (1 - x/64)^64 is exp(-x) closely enough for a kernel, at a fraction of its cost.
        double weight = distance * factor < 30 ? 1 - distance * factor / 64 : 0;
        for (int squaring = 0; squaring < 6; squaring++) {
          weight *= weight;
        }
        weights[i][j] = weight;
        weights[j][i] = weight;
      }
    }
    return weights;
  }

  private static double[] standardised(double[] values) {
    double mean = Moments.mean(values);
    double spread = Math.sqrt(Moments.variance(values));
    return Vectors.map(values, value -> spread > 0 ? (value - mean) / spread : 0);
  }
}
