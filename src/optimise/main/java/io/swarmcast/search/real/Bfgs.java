package io.swarmcast.search.real;

import io.swarmcast.stats.Vectors;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The quasi-Newton method of Broyden, Fletcher, Goldfarb and Shanno, with a backtracking line
 * search. Within bounds, steps are projected, and a coordinate that presses on its bound is held.
 */
public final class Bfgs {
  /** A function with a gradient. */
  public interface Smooth {
    double value(double[] point);

    /** The gradient at the point whose value was asked for last. */
    double[] gradient();
  }

  /** As in R's optim. */
  private static final double TOLERANCE = 1e-8;

  private static final double ARMIJO_SHARE = 1e-4;
  private static final double SHRINK = 0.2;
  private static final double MIN_STEP = 1e-16;

  private final Smooth function;
  private final Box box;
  private final double[][] inverse;

  private Bfgs(Smooth function, Box box) {
    this.function = function;
    this.box = box;
    inverse = new double[box.dimensions()][box.dimensions()];
  }

  public static Solution minimise(Smooth function, double[] start, Box box, int iterations) {
    return new Bfgs(function, box)
        .run(Vectors.of(start.length, i -> box.clamp(i, start[i])), iterations);
  }

  private Solution run(double[] start, int iterations) {
    Solution now = Solution.of(start, function::value);
    double[] slope = freeSlope(start);
    boolean fresh = true;
    resetInverseHessian();
    for (int iteration = 0; iteration < iterations; iteration++) {
      Solution next = lineSearch(now, slope);
      boolean stalled =
          next == null
              || now.value() - next.value() <= TOLERANCE * (Math.abs(now.value()) + TOLERANCE);
      if (next != null) {
        double[] nextSlope = freeSlope(next.point());
        updateInverseHessian(
            Vectors.minus(next.point(), now.point()), Vectors.minus(nextSlope, slope));
        now = next;
        slope = nextSlope;
      }
      // A stall may be the fault of the curvature learned so far, so plain descent gets one try.
      if (stalled && fresh) {
        break;
      }
      if (stalled) {
        resetInverseHessian();
      }
      fresh = stalled;
    }
    return now;
  }

  private double[] freeSlope(double[] point) {
    double[] slope = function.gradient();
    for (int i = 0; i < slope.length; i++) {
      slope[i] = point[i] == (slope[i] > 0 ? box.lower()[i] : box.upper()[i]) ? 0 : slope[i];
    }
    return slope;
  }

  private @Nullable Solution lineSearch(Solution from, double[] slope) {
    double[] direction =
        Vectors.of(slope.length, i -> slope[i] == 0 ? 0 : -Vectors.dot(inverse[i], slope));
    for (double step = 1; step > MIN_STEP && Vectors.dot(direction, slope) < 0; step *= SHRINK) {
      double[] point = new double[slope.length];
      for (int i = 0; i < point.length; i++) {
        point[i] = box.clamp(i, from.point()[i] + step * direction[i]);
      }
      Solution tried = Solution.of(point, function::value);
      double promised = Math.min(0, Vectors.dot(Vectors.minus(point, from.point()), slope));
      if (tried.value() < from.value() + ARMIJO_SHARE * promised) {
        return tried;
      }
    }
    return null;
  }

  private void updateInverseHessian(double[] move, double[] change) {
    double curvature = Vectors.dot(move, change);
    if (curvature > 0) {
      double[] bent = Vectors.of(move.length, i -> Vectors.dot(inverse[i], change));
      double stretch = 1 + Vectors.dot(bent, change) / curvature;
      for (int i = 0; i < move.length; i++) {
        Vectors.add(inverse[i], (stretch * move[i] - bent[i]) / curvature, move);
        Vectors.add(inverse[i], -move[i] / curvature, bent);
      }
    }
  }

  private void resetInverseHessian() {
    for (int i = 0; i < inverse.length; i++) {
      Arrays.fill(inverse[i], 0);
      inverse[i][i] = 1;
    }
  }
}
