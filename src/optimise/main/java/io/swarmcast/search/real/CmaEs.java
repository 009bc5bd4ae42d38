package io.swarmcast.search.real;

import io.swarmcast.core.Rng;
import io.swarmcast.search.Sampler;
import io.swarmcast.search.Scored;
import io.swarmcast.stats.Moments;
import io.swarmcast.stats.Vectors;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * The covariance matrix adaptation evolution strategy on the unit cube, with Hansen's default
 * parameters. It holds all of its state, a half-scored generation and its random stream too, so it
 * can pause after any evaluation. Samples come through a Cholesky factor, which costs far less than
 * an eigendecomposition, and one that leaves the cube is scored at its mirror image.
 */
final class CmaEs implements Sampler {
  /** Below this, steps are lost in rounding. */
  private static final double MIN_STEP = 1e-15;

  private record Sample(double[] normal, double[] shaped, double value) {}

  private final int size;
  private final int offspring;
  private final boolean active;
  private final double[] weights;
  private final double muEff;
  private final Rng rng;
  private final double[] mean;
  private final double[] sigmaPath;
  private final double[] shapePath;

  /** Lower triangles. */
  private final double[][] covariance;

  private final double[][] factor;
  private final List<Sample> generation = new ArrayList<>();
  private final List<Sample> unscored = new ArrayList<>();
  private double step;
  private double pathFading = 1;
  private boolean spent;
  private Scored best;

  /**
   * An {@code active} one also narrows its shape where the worst samples lie (Jastrebski and
   * Arnold).
   */
  CmaEs(Scored start, double step, int offspring, boolean active, Rng rng) {
    size = start.position().length;
    this.offspring = offspring;
    this.active = active;
    double[] raw = Vectors.of(offspring / 2, i -> StrictMath.log((offspring + 1) / 2.0 / (i + 1)));
    weights = Vectors.map(raw, weight -> weight / (Moments.mean(raw) * raw.length));
    muEff = 1 / Vectors.dot(weights, weights);
    this.rng = rng;
    this.step = step;
    best = start;
    mean = start.position().clone();
    sigmaPath = new double[size];
    shapePath = new double[size];
    covariance = new double[size][];
    factor = new double[size][];
    for (int i = 0; i < size; i++) {
      covariance[i] = new double[i + 1];
      covariance[i][i] = 1;
      factor[i] = covariance[i].clone();
    }
  }

  static int usualOffspring(int dimensions) {
    return 4 + (int) (3 * StrictMath.log(dimensions));
  }

  Scored best() {
    return best;
  }

  /** True once it has converged, or its covariance has lost its rank. */
  boolean isSpent() {
    return spent;
  }

  /** No more than the rest of its generation. */
  @Override
  public List<double[]> ask(int most) {
    List<double[]> points = new ArrayList<>();
    while (points.size() < Math.min(most, offspring - generation.size())) {
      double[] normal = new double[size];
      double[] shaped = new double[size];
      double[] point = new double[size];
      for (int i = 0; i < size; i++) {
        normal[i] = rng.gaussian();
        shaped[i] = Vectors.dot(factor[i], normal);
        double free = mean[i] + step * shaped[i];
        point[i] = Math.abs(free - 2 * Math.rint(free / 2));
      }
      unscored.add(new Sample(normal, shaped, Double.NaN));
      points.add(point);
    }
    return points;
  }

  @Override
  public void tell(List<Scored> scored) {
    for (int at = 0; at < scored.size(); at++) {
      best = scored.get(at).fitness() < best.fitness() ? scored.get(at) : best;
      generation.add(
          new Sample(unscored.get(at).normal, unscored.get(at).shaped, scored.get(at).fitness()));
    }
    unscored.clear();
    if (generation.size() == offspring) {
      generation.sort(Comparator.comparingDouble(Sample::value));
      adapt();
      generation.clear();
    }
  }

  private double[] weightedMean(Function<Sample, double[]> part) {
    double[] sum = new double[size];
    for (int rank = 0; rank < weights.length; rank++) {
      Vectors.add(sum, weights[rank], part.apply(generation.get(rank)));
    }
    return sum;
  }

  private void adapt() {
    double[] shift = weightedMean(Sample::shaped);
    Vectors.add(mean, step, shift);

    double stepRate = (muEff + 2) / (size + muEff + 5);
    follow(sigmaPath, stepRate, weightedMean(Sample::normal), 1);
    pathFading *= (1 - stepRate) * (1 - stepRate);
    double usualLength = Math.sqrt(size) * (1 - 1.0 / (4 * size) + 1.0 / (21.0 * size * size));
    double length = Math.sqrt(Vectors.dot(sigmaPath, sigmaPath)) / usualLength;
    // While the step is growing fast, the shape must not grow with it.
    boolean steady = length / Math.sqrt(1 - pathFading) < 1.4 + 2.0 / (size + 1);
    adaptShape(shift, steady);
    double damping = 1 + 2 * Math.max(0, Math.sqrt((muEff - 1) / (size + 1)) - 1) + stepRate;
    step *= StrictMath.exp(stepRate / damping * (length - 1));

    double widest = IntStream.range(0, size).mapToDouble(i -> covariance[i][i]).max().orElseThrow();
    spent =
        !refactor()
            || step * Math.sqrt(widest) < MIN_STEP
            || generation.get(0).value == generation.get(offspring - 1).value;
  }

  private void follow(double[] path, double rate, double[] move, double share) {
    for (int i = 0; i < size; i++) {
      path[i] = (1 - rate) * path[i] + share * Math.sqrt(rate * (2 - rate) * muEff) * move[i];
    }
  }

  private void adaptShape(double[] shift, boolean steady) {
    double pathRate = (4 + muEff / size) / (size + 4 + 2 * muEff / size);
    double rankOne = 2 / ((size + 1.3) * (size + 1.3) + muEff);
    double rankMu =
        Math.min(1 - rankOne, 2 * (muEff - 2 + 1 / muEff) / ((size + 2.0) * (size + 2) + muEff));
    follow(shapePath, pathRate, shift, steady ? 1 : 0);
    double kept = 1 - rankOne - rankMu + (steady ? 0 : rankOne * pathRate * (2 - pathRate));
    // Never so much that the covariance could lose its rank.
    double against = active ? Math.min(rankOne + rankMu, (1 - rankOne - rankMu) / size) : 0;
    kept += against;
    double[] narrowing =
        Vectors.of(
            active ? weights.length : 0,
            rank -> {
              double[] normal = generation.get(offspring - 1 - rank).normal;
              return -against * weights[rank] * size / Vectors.dot(normal, normal);
            });
    for (int i = 0; i < size; i++) {
      for (int j = 0; j <= i; j++) {
        covariance[i][j] = kept * covariance[i][j] + rankOne * shapePath[i] * shapePath[j];
      }
      for (int rank = 0; rank < weights.length; rank++) {
        double[] shaped = generation.get(rank).shaped;
        Vectors.add(covariance[i], rankMu * weights[rank] * shaped[i], shaped);
      }
      for (int rank = 0; rank < narrowing.length; rank++) {
        double[] shaped = generation.get(offspring - 1 - rank).shaped;
        Vectors.add(covariance[i], narrowing[rank] * shaped[i], shaped);
      }
    }
  }

  private boolean refactor() {
    for (int i = 0; i < size; i++) {
      for (int j = 0; j <= i; j++) {
        double rest = covariance[i][j];
        for (int k = 0; k < j; k++) {
          rest -= factor[i][k] * factor[j][k];
        }
        if (i == j && !(rest > 0)) {
          return false;
        }
        factor[i][j] = i == j ? Math.sqrt(rest) : rest / factor[j][j];
      }
    }
    return true;
  }
}
