package io.swarmcast.interval;

import io.swarmcast.stats.Indices;
import io.swarmcast.stats.Vectors;
import java.util.stream.IntStream;

/**
 * The ranks, among some paths, at which quantiles are worked out or kept. It has each rank in the
 * tails and a few hundred in all, and what lies between them is interpolated.
 */
record QuantileGrid(int paths, int[] ranks) {
  private static final int RANKS_WANTED = 200;

  static QuantileGrid of(int paths) {
    IntStream.Builder ranks = IntStream.builder();
    for (int rank = 0;
        rank < paths;
        rank += Math.max(1, Math.min(paths / RANKS_WANTED, rank / 4))) {
      if (2 * rank < paths) {
        ranks.add(rank).add(paths - 1 - rank);
      }
    }
    return new QuantileGrid(paths, ranks.build().distinct().sorted().toArray());
  }

  double shareOf(int knot) {
    return (ranks[knot] + 0.5) / paths;
  }

  /**
   * The value of every rank. A {@code discrete} one takes the nearest knot's, and so stays whole.
   */
  double[] expanded(double[] knots, boolean discrete) {
    double[] all = new double[paths];
    all[0] = knots[0];
    for (int knot = 1; knot < ranks.length; knot++) {
      for (int rank = ranks[knot - 1] + 1; rank <= ranks[knot]; rank++) {
        all[rank] = between(knots, knot, rank, discrete);
      }
    }
    return all;
  }

  /** The quantile at a share, which stops at the outermost path. */
  double at(double[] knots, double share, boolean discrete) {
    double rank = Vectors.clamp(share * paths - 0.5, 0, paths - 1);
    int knot = Indices.firstWhere(ranks.length, at -> ranks[at] >= rank);
    return knot == 0 ? knots[0] : between(knots, knot, rank, discrete);
  }

  private double between(double[] knots, int knot, double rank, boolean discrete) {
    double part = (rank - ranks[knot - 1]) / (ranks[knot] - ranks[knot - 1]);
    if (discrete || part == 1 || knots[knot] == knots[knot - 1]) {
      return knots[part < 0.5 ? knot - 1 : knot];
    }
    return (1 - part) * knots[knot - 1] + part * knots[knot];
  }
}
