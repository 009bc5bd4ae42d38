package io.swarmcast.learn.ncstar;

import static java.util.Objects.requireNonNull;

import io.swarmcast.core.Rng;
import io.swarmcast.core.Seed;
import io.swarmcast.search.real.Bfgs;
import io.swarmcast.search.real.Box;
import io.swarmcast.search.real.MaLsChains;
import io.swarmcast.stats.Moments;
import io.swarmcast.stats.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** Adds a transition to an NCSTAR model, and optimises all its transitions together. */
record Refit(double[][] inputs, double[] targets, Genome genome, RegimeFit fit, Seed seed) {
  private static final int GRID_STEEPNESSES = 20;

  /**
   * Of the paper's 21,000 evaluations, the grid takes 20,000, and BFGS may make an iteration for
   * each of the rest.
   */
  private static final int EVALUATIONS_A_DIRECTION = GRID_STEEPNESSES + 1;

  private static final double DIFF_STEP = 1e-6;

  private double error(double[] point) {
    return fit.error(genome.decode(point));
  }

  double[] memetically(double[] earlier, MaLsChains optimiser, int evaluations) {
    Rng rng = seed.with("start").rng();
    double[] added = genome.bounds(1).at(Vectors.of(genome.width(), i -> rng.uniform()));
    double[] start = Vectors.concat(earlier, added);
    Box bounds = genome.bounds(start.length / genome.width());
    return optimiser.minimise(this::error, bounds, List.of(start), evaluations, seed).point();
  }

  double[] byGrid(double[] earlier, boolean bounded, int evaluations) {
    int directions = Math.max(1, evaluations / EVALUATIONS_A_DIRECTION);
    double[] start =
        Vectors.concat(earlier, genome.encode(bestOnGrid(genome.decode(earlier), directions)));
    Box bounds = bounded ? genome.bounds(start.length / genome.width()) : Box.all(start.length);
    return Bfgs.minimise(new Slope(), start, bounds, directions).point();
  }

  private Transition bestOnGrid(List<Transition> earlier, int directions) {
    Rng rng = seed.rng();
    Transition best = null;
    double least = Double.POSITIVE_INFINITY;
    for (int tried = 0; tried < directions; tried++) {
      double[] raw = Vectors.of(genome.inputs(), i -> rng.between(-1, 1));
      double length = Math.copySign(Math.sqrt(Vectors.dot(raw, raw)), raw[0]);
      double[] direction = Vectors.divided(raw, length);
      double[] projected = Vectors.of(inputs.length, row -> Vectors.dot(direction, inputs[row]));
      double threshold = Moments.median(projected);
      for (int step = 1; step <= GRID_STEEPNESSES; step++) {
        Transition added =
            new Transition(genome.steepest() * step / GRID_STEEPNESSES, threshold, direction);
        double error = fit.error(Stream.concat(earlier.stream(), Stream.of(added)).toList());
        if (best == null || error < least) {
          least = error;
          best = added;
        }
      }
    }
    return requireNonNull(best);
  }

  /** The linear parameters are at their best, so the gradient is that with them held. */
  final class Slope implements Bfgs.Smooth {
    private double[] point = {};

    @Override
    public double value(double[] at) {
      point = at;
      return error(at);
    }

    @Override
    public double[] gradient() {
      Ncstar model = fit.model(genome.decode(point));
      int width = genome.width();
      double[][] byWeight = new double[model.transitions().size()][width];
      for (int row = 0; row < inputs.length; row++) {
        double[] withOne = Arrays.copyOf(inputs[row], width);
        withOne[width - 1] = 1;
        double residual = targets[row] - model.predict(inputs[row])[0];
        for (int j = 0; j < byWeight.length; j++) {
          double membership = model.transitions().get(j).membership(withOne);
          double pull = -2 * residual * model.line(j + 1, inputs[row]);
          Vectors.add(byWeight[j], pull * membership * (1 - membership), withOne);
        }
      }
      double[] gradient = new double[point.length];
      for (int i = 0; i < point.length; i++) {
        double above = Vectors.dot(byWeight[i / width], nudged(i, DIFF_STEP));
        double below = Vectors.dot(byWeight[i / width], nudged(i, -DIFF_STEP));
        gradient[i] = (above - below) / (2 * DIFF_STEP);
      }
      return gradient;
    }

    /** The weights of one transition, which cost next to nothing, with one coordinate moved. */
    private double[] nudged(int coordinate, double by) {
      double[] moved = point.clone();
      moved[coordinate] += by;
      return genome.decode(moved, coordinate - coordinate % genome.width()).affine();
    }
  }
}
