package io.swarmcast.select;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/**
 * Forward-backward search on the multi-output Delta test: good inputs are those under which a row's
 * nearest neighbour has nearly its targets. Neighbours depend on the lags and not on the targets,
 * so one instance serves every segment of a series. It is safe to share between threads.
 */
final class DeltaTest {
  /** A smaller gain is within the noise of the estimate, and would let in lags by chance. */
  private static final double MIN_GAIN = 0.02;

  private final double[][] columns;
  private final Map<BitSet, int[]> neighbours = new ConcurrentHashMap<>();

  DeltaTest(double[][] columns) {
    this.columns = columns;
  }

  BitSet select(double[][] targets, int from, int to) {
    BitSet chosen = new BitSet();
    double least = Double.POSITIVE_INFINITY;
    while (true) {
      BitSet best = null;
      double bestDelta = least * (1 - MIN_GAIN);
      for (int lag = 0; lag < columns.length; lag++) {
        BitSet changed = (BitSet) chosen.clone();
        changed.flip(lag);
        double delta =
            changed.isEmpty() ? Double.POSITIVE_INFINITY : delta(changed, targets, from, to);
        if (delta < bestDelta) {
          best = changed;
          bestDelta = delta;
        }
      }
      if (best == null) {
        return chosen;
      }
      chosen = best;
      least = bestDelta;
    }
  }

  private double delta(BitSet lags, double[][] targets, int from, int to) {
    int[] nearest = neighbours.computeIfAbsent(lags, this::nearest);
    double sum = 0;
    for (int row = 0; row < nearest.length; row++) {
      for (int step = from; step < to; step++) {
        double difference = targets[row][step] - targets[nearest[row]][step];
        sum += difference * difference;
      }
    }
    return sum;
  }

  private int[] nearest(BitSet lags) {
    int rows = columns[0].length;
    int[] nearest = new int[rows];
    double[] least = new double[rows];
    double[] distances = new double[rows];
    Arrays.fill(least, Double.POSITIVE_INFINITY);
    for (int row = 1; row < rows; row++) {
      Arrays.fill(distances, 0, row, 0);
      for (int lag = lags.nextSetBit(0); lag >= 0; lag = lags.nextSetBit(lag + 1)) {
        NearestNeighbourSearch.addSquares(columns[lag], columns[lag][row], 0, row, distances);
      }
      for (int other = 0; other < row; other++) {
        if (distances[other] < least[row]) {
          least[row] = distances[other];
          nearest[row] = other;
        }
        if (distances[other] < least[other]) {
          least[other] = distances[other];
          nearest[other] = row;
        }
      }
    }
    return nearest;
  }
}
