package io.swarmcast.model;

import io.swarmcast.learn.Examples;
import io.swarmcast.stats.Indices;
import io.swarmcast.stats.Moments;
import io.swarmcast.stats.Vectors;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/**
 * The weights of a forecast combination, which may differ between segments of the horizon.
 *
 * @param ends the step at which each segment ends
 * @param weights by segment, then by member
 * @param factor turns a mean of medians into the mean rate of a series of counts; else 1
 */
public record Mix(int[] ends, double[][] weights, double factor) {
  public static Mix of(int horizon, double... weights) {
    return new Mix(new int[] {horizon}, new double[][] {weights}, 1);
  }

  /** A member's share over the whole horizon. */
  public double share(int member) {
    double sum = 0;
    for (int segment = 0; segment < ends.length; segment++) {
      int steps = ends[segment] - (segment == 0 ? 0 : ends[segment - 1]);
      double[] row = weights[segment];
      sum += steps * row[member] / Moments.mean(row) / row.length;
    }
    return sum / ends[ends.length - 1];
  }

  /** A copy with each member's weights multiplied by its factor. */
  public Mix times(double[] factors) {
    return withEachRow(row -> Vectors.times(row, factors));
  }

  /** The weights of just these members. */
  public Mix only(int[] members) {
    return withEachRow(row -> Examples.pick(row, members));
  }

  private Mix withEachRow(UnaryOperator<double[]> change) {
    return new Mix(ends, Stream.of(weights).map(change).toArray(double[][]::new), factor);
  }

  public Mix withFactor(double changed) {
    return new Mix(ends, weights, changed);
  }

  /**
   * Combines the members' forecasts. One that is absent or not finite leaves its weight to the
   * others.
   */
  public Trajectory apply(List<Trajectory> members, int horizon) {
    double[] values = new double[horizon];
    for (int step = 0, segment = 0; step < horizon; step++) {
      segment += step == ends[segment] && segment + 1 < ends.length ? 1 : 0;
      double total = 0;
      for (int m = 0; m < members.size(); m++) {
        total += counts(members.get(m), step) ? weights[segment][m] : 0;
      }
      for (int m = 0; m < members.size(); m++) {
        Trajectory member = members.get(m);
        values[step] +=
            counts(member, step) ? weights[segment][m] / total * member.values()[step] : 0;
      }
      values[step] *= total > 0 ? factor : Double.NaN;
    }
    List<Spread> spreads =
        Indices.itemsWhere(members, m -> share(m) > 0).stream().map(Trajectory::spread).toList();
    return new Trajectory(values, Spread.ofMembers(spreads, disagreement(members, values)));
  }

  private double[] disagreement(List<Trajectory> members, double[] mixed) {
    double[] shares = Vectors.of(members.size(), this::share);
    double[] distances = new double[mixed.length];
    for (int step = 0; step < mixed.length; step++) {
      double total = 0;
      for (int m = 0; m < shares.length; m++) {
        if (counts(members.get(m), step)) {
          distances[step] +=
              shares[m] * Math.abs(members.get(m).values()[step] - mixed[step] / factor);
          total += shares[m];
        }
      }
      distances[step] = total > 0 ? distances[step] / total : 0;
    }
    return distances;
  }

  private static boolean counts(Trajectory member, int step) {
    return !member.isAbsent() && Double.isFinite(member.values()[step]);
  }
}
