package io.swarmcast.interval;

import static java.util.Objects.requireNonNull;

import io.swarmcast.core.Rng;
import io.swarmcast.core.Seed;
import io.swarmcast.stats.Moments;
import io.swarmcast.stats.Vectors;
import java.util.Arrays;

/**
 * Draws possible futures of one forecast, a step at a time. A step's values are that step's own
 * quantiles at evenly spread shares, and a Gaussian copula with the hold-out's {@link Dependence}
 * decides which path gets which.
 */
public final class SamplePaths {
  /** Evenly spread normal values, since looking one up is far quicker than working it out. */
  private static final double[] NORMALS =
      Vectors.of(4_096, at -> Tail.at((at + 0.5) / 4_096).deviations());

  /** The interval whose width tells how much of a step's doubt is about all steps at once. */
  private static final double WIDTH_LEVEL = 90;

  private final Prediction prediction;
  private final Dependence dependence;
  private final QuantileGrid grid;
  private final double[][] quantiles;
  private final double[] lastingShares;
  private final Rng rng;
  private final double[] common;
  private final double[] lasting;
  private final double[] walk;
  private final double[] slow;
  private final double[] quick;
  private double[] latest;
  private int step;

  /** The distribution must be one of single steps, with a calibration. */
  public SamplePaths(Distribution steps, int count, Seed seed) {
    prediction = steps.prediction();
    dependence = requireNonNull(steps.calibration()).dependence();
    grid = QuantileGrid.of(count);
    quantiles =
        Vectors.transpose(
            Vectors.rows(grid.ranks().length, knot -> steps.quantile(grid.shareOf(knot))));
    lastingShares = lastingShares(steps);
    rng = seed.rng();
    common = evenNormals(count);
    lasting = evenNormals(count);
    slow = evenNormals(count);
    quick = evenNormals(count);
    walk = new double[count];
    latest = Vectors.filled(count, Double.NEGATIVE_INFINITY);
  }

  /**
   * A doubtful treatment, effect or level is wrong at every step or at none, which no hold-out
   * shows.
   */
  private static double[] lastingShares(Distribution steps) {
    Interval whole = steps.withoutPlan().interval(WIDTH_LEVEL);
    Interval sure =
        new Distribution(steps.prediction().withoutDoubts(), steps.calibration())
            .interval(WIDTH_LEVEL);
    return Vectors.of(
        whole.lower().length,
        t -> {
          double ratio =
              (sure.upper()[t] - sure.lower()[t]) / (whole.upper()[t] - whole.lower()[t]);
          return ratio < 1 ? 1 - ratio * ratio : 0;
        });
  }

  private double[] evenNormals(int count) {
    return Vectors.at(
        rng.permutation(count), rank -> NORMALS[(int) ((rank + 0.5) / count * NORMALS.length)]);
  }

  private double normal() {
    return NORMALS[rng.below(NORMALS.length)];
  }

  /** Each path's value at the next step. */
  public double[] next() {
    Arrays.sort(quantiles[step]);
    double[] sorted = grid.expanded(quantiles[step], prediction.counts() != null);
    double[] values = inOrderOf(scores(), sorted);
    if (!Double.isNaN(prediction.risingFrom()) && prediction.plan().length == 0) {
      Arrays.setAll(values, path -> Math.max(values[path], latest[path]));
    }
    latest = values;
    step++;
    return values;
  }

  /** Each path's normal score at this step. */
  private double[] scores() {
    double[] shares = dependence.shares();
    double own = 1 - lastingShares[step];
    double[] weights = Vectors.map(shares, share -> Math.sqrt(own * share));
    double ofNoise = Math.sqrt(own * Math.max(0, 1 - Moments.sum(shares)));
    double ofLasting = Math.sqrt(lastingShares[step]);
    double ofWalk = weights[1] / Math.sqrt(step + 1.0);
    return Vectors.of(
        grid.paths(),
        path -> {
          walk[path] += normal();
          slow[path] = faded(slow[path], Dependence.SLOW_MEMORY);
          quick[path] = faded(quick[path], Dependence.QUICK_MEMORY);
          return weights[0] * common[path]
              + ofWalk * walk[path]
              + weights[2] * slow[path]
              + weights[3] * quick[path]
              + ofLasting * lasting[path]
              + ofNoise * normal();
        });
  }

  private double faded(double error, double memory) {
    return memory * error + Math.sqrt(1 - memory * memory) * normal();
  }

  /** The {@code sorted} values, placed so that a larger score gets a larger one. */
  public static double[] inOrderOf(double[] scores, double[] sorted) {
    long[] keys = new long[scores.length];
    double unit = Moments.magnitude(scores);
    for (int path = 0; path < keys.length; path++) {
      // A float's bits are in order as an integer once a negative one's are flipped.
      int bits = Float.floatToIntBits((float) (scores[path] / unit));
      keys[path] = (long) (bits ^ ((bits >> 31) & Integer.MAX_VALUE)) << 32 | path;
    }
    Arrays.sort(keys);
    double[] values = new double[keys.length];
    for (int rank = 0; rank < keys.length; rank++) {
      values[(int) keys[rank]] = sorted[rank];
    }
    return values;
  }
}
