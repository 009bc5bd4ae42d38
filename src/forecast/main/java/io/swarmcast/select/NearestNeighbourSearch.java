package io.swarmcast.select;

import io.swarmcast.core.Rng;
import io.swarmcast.core.Seed;
import io.swarmcast.stats.Vectors;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;

/**
 * Forward-backward search on the two-fold error of the nearest neighbour, from the empty set and
 * from three random ones. Neighbours depend on the lags and not on the targets, so one instance
 * serves every segment of a series. It is safe to share between threads.
 */
final class NearestNeighbourSearch {
  private static final int RANDOM_STARTS = 3;

  /** The most neighbours that are remembered; the sets met first are those that segments share. */
  private static final long MAX_REMEMBERED = 4_000_000;

  private final double[][] rows;
  private final double[][] columns;
  private final int half;
  private final Map<BitSet, int[][]> remembered = new ConcurrentHashMap<>();

  NearestNeighbourSearch(double[][] rows) {
    this.rows = rows;
    columns = Vectors.transpose(rows);
    half = rows.length / 2;
  }

  BitSet select(double[][] targets, int from, int to, Runnable checkpoint) {
    double[][] steps =
        Stream.of(targets).map(row -> Arrays.copyOfRange(row, from, to)).toArray(double[][]::new);
    BitSet best = new BitSet();
    double least = Double.POSITIVE_INFINITY;
    for (int start = 0; start <= RANDOM_STARTS; start++) {
      Rng rng = new Seed(start).rng();
      BitSet lags = new BitSet();
      for (int lag = 0; lag < columns.length && start > 0; lag++) {
        lags.set(lag, rng.chance(0.5));
      }
      double error = descend(lags, steps, checkpoint);
      if (error < least) {
        least = error;
        best = lags;
      }
    }
    return best;
  }

  /** Adds or drops the lag that helps most until none does, and returns the error then. */
  private double descend(BitSet lags, double[][] steps, Runnable checkpoint) {
    double least = Double.POSITIVE_INFINITY;
    for (boolean first = true; ; first = false) {
      checkpoint.run();
      int[][] nearest = neighbours(lags);
      double[] errors = new double[columns.length + 1];
      for (int row = 0; row < rows.length; row++) {
        int[] own = nearest[row];
        double unchanged = Vectors.squaredDistance(steps[row], steps[own[columns.length]]);
        for (int lag = 0; lag < own.length; lag++) {
          errors[lag] +=
              own[lag] == own[columns.length]
                  ? unchanged
                  : Vectors.squaredDistance(steps[row], steps[own[lag]]);
        }
      }
      least = first && !lags.isEmpty() ? errors[columns.length] : least;
      int flip = -1;
      for (int lag = 0; lag < columns.length; lag++) {
        if (errors[lag] < least && !(lags.get(lag) && lags.cardinality() == 1)) {
          least = errors[lag];
          flip = lag;
        }
      }
      if (flip < 0) {
        return least;
      }
      lags.flip(flip);
    }
  }

  /** Each row's nearest in the other half, with each lag flipped in turn, and last with none. */
  int[][] neighbours(BitSet lags) {
    int[][] nearest = remembered.get(lags);
    if (nearest == null) {
      int[] chosen = lags.stream().toArray();
      double[] distances = new double[rows.length];
      nearest = new int[rows.length][];
      for (int row = 0; row < rows.length; row++) {
        nearest[row] =
            row < half
                ? nearestTo(row, half, rows.length, chosen, distances)
                : nearestTo(row, 0, half, chosen, distances);
      }
      if ((long) remembered.size() * rows.length * columns.length < MAX_REMEMBERED) {
        remembered.put((BitSet) lags.clone(), nearest);
      }
    }
    return nearest;
  }

  private int[] nearestTo(int row, int from, int to, int[] chosen, double[] distances) {
    Arrays.fill(distances, from, to, 0);
    for (int lag : chosen) {
      addSquares(columns[lag], rows[row][lag], from, to, distances);
    }
    int closest = from;
    for (int other = from; other < to; other++) {
      closest = distances[other] < distances[closest] ? other : closest;
    }
    int[] nearest = new int[columns.length + 1];
    Arrays.fill(nearest, closest);
    withOneMore(rows[row], from, to, distances, nearest);
    for (int lag : chosen) {
      nearest[lag] = withOneLess(columns[lag], rows[row][lag], from, to, distances, closest);
    }
    return nearest;
  }

  static void addSquares(double[] column, double own, int from, int to, double[] distances) {
    for (int other = from; other < to; other++) {
      distances[other] += (column[other] - own) * (column[other] - own);
    }
  }

  /** A further lag only adds to a distance, so most rows are too far to matter for any. */
  private void withOneMore(double[] own, int from, int to, double[] distances, int[] nearest) {
    double[] least = Vectors.filled(own.length, Double.POSITIVE_INFINITY);
    double reach = offer(own, nearest[0], distances[nearest[0]], least, nearest);
    for (int other = from; other < to; other++) {
      if (distances[other] < reach) {
        reach = offer(own, other, distances[other], least, nearest);
      }
    }
  }

  /** Returns the largest of the least distances. */
  private double offer(double[] own, int other, double distance, double[] least, int[] nearest) {
    double[] theirs = rows[other];
    double largest = 0;
    for (int lag = 0; lag < own.length; lag++) {
      double longer = distance + (theirs[lag] - own[lag]) * (theirs[lag] - own[lag]);
      if (longer < least[lag]) {
        least[lag] = longer;
        nearest[lag] = other;
      }
      if (least[lag] > largest) {
        largest = least[lag];
      }
    }
    return largest;
  }

  private static int withOneLess(
      double[] column, double own, int from, int to, double[] distances, int closest) {
    int nearest = closest;
    double least = distances[closest] - (column[closest] - own) * (column[closest] - own);
    for (int other = from; other < to; other++) {
      double shorter = distances[other] - (column[other] - own) * (column[other] - own);
      if (shorter < least) {
        least = shorter;
        nearest = other;
      }
    }
    return nearest;
  }
}
