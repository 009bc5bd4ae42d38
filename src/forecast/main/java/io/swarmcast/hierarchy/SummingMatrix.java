package io.swarmcast.hierarchy;

import io.swarmcast.core.SharedValue;
import io.swarmcast.stats.Vectors;
import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Which sums each bottom series is part of: one on each level above the bottom. Series are numbered
 * with the sums first, level by level.
 *
 * @param parents by level, and then by bottom series
 */
public record SummingMatrix(int sums, int bottoms, int[][] parents) implements SharedValue {
  public int size() {
    return sums + bottoms;
  }

  /** Each sum of some figures for the bottom series, added in their order. */
  public double[] sumsOf(double[] bottom) {
    double[] totals = new double[sums];
    for (int[] level : parents) {
      for (int b = 0; b < bottoms; b++) {
        totals[level[b]] += bottom[b];
      }
    }
    return totals;
  }

  /** For each bottom series, the total of some figures over the sums that it is part of. */
  double[] overParents(double[] ofSums) {
    double[] totals = new double[bottoms];
    for (int[] level : parents) {
      for (int b = 0; b < bottoms; b++) {
        totals[b] += ofSums[level[b]];
      }
    }
    return totals;
  }

  double[] bottomOf(double[] all) {
    return Arrays.copyOfRange(all, sums, size());
  }

  /** The sums, and then the bottom series themselves. */
  public double[] all(double[] bottom) {
    return Vectors.concat(sumsOf(bottom), bottom);
  }

  /** The bottom series of each sum. */
  public int[][] members() {
    int[] counts = new int[sums];
    Stream.of(parents).flatMapToInt(IntStream::of).forEach(sum -> counts[sum]++);
    int[][] members = IntStream.of(counts).mapToObj(int[]::new).toArray(int[][]::new);
    for (int[] level : parents) {
      for (int b = bottoms - 1; b >= 0; b--) {
        members[level[b]][--counts[level[b]]] = b;
      }
    }
    return members;
  }
}
