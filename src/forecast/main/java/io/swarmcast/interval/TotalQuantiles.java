package io.swarmcast.interval;

import io.swarmcast.core.Seed;
import io.swarmcast.stats.Vectors;
import java.util.Arrays;

/** The quantiles of some totals over steps, as a forecast's sample paths have them. */
final class TotalQuantiles {
  /** A 95% quantile is then within about a twentieth of a standard deviation. */
  private static final QuantileGrid GRID = QuantileGrid.of(2_000);

  /** The same for every forecast, so that a small change to one moves its intervals little. */
  private static final Seed SEED = new Seed(1);

  /** Too few paths lie outside this interval, so further quantiles follow a normal tail from it. */
  private static final double INSIDE = 0.99;

  private final double[][] knots;
  private final boolean discrete;

  TotalQuantiles(Distribution steps, Summing summing) {
    discrete = steps.prediction().counts() != null;
    knots = new double[summing.totals().size()][];
    SamplePaths paths = new SamplePaths(steps, GRID.paths(), SEED);
    summing.addUp(
        paths::next,
        GRID.paths(),
        (totals, at) -> {
          double[] sorted = totals.clone();
          Arrays.sort(sorted);
          knots[at] = Vectors.at(GRID.ranks(), rank -> sorted[rank]);
        });
  }

  double at(int total, Tail tail) {
    double seen = GRID.at(knots[total], tail.share(), discrete);
    if (tail.inside() <= INSIDE) {
      return seen;
    }
    Tail edge = new Tail(INSIDE, tail.upper());
    double middle = GRID.at(knots[total], 0.5, discrete);
    double beyond =
        middle
            + (GRID.at(knots[total], edge.share(), discrete) - middle)
                * tail.deviations()
                / edge.deviations();
    return discrete ? Math.rint(beyond) : beyond;
  }
}
