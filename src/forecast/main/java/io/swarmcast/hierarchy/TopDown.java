package io.swarmcast.hierarchy;

import io.swarmcast.stats.Moments;
import io.swarmcast.stats.Vectors;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;

/**
 * Shares the total out by forecast proportions, one key after another (Athanasopoulos, Ahmed and
 * Hyndman, 2009).
 */
final class TopDown {
  private TopDown() {}

  /**
   * The bottom forecasts.
   *
   * @param path the levels to go through, from the total on and without the bottom
   * @param sizes of the bottom series' histories, which share out a sum whose parts all forecast
   *     zero
   */
  static double[] bottom(SummingMatrix matrix, int[] path, double[] base, double[] sizes) {
    double[] allSizes = matrix.all(sizes);
    double[] fromBelow = matrix.all(matrix.bottomOf(base));
    double[] shared = Vectors.of(base.length, i -> Double.isNaN(base[i]) ? fromBelow[i] : base[i]);
    for (int depth = 0; depth < path.length; depth++) {
      Map<Integer, Set<Integer>> children = new TreeMap<>();
      for (int b = 0; b < matrix.bottoms(); b++) {
        int parent = matrix.parents()[path[depth]][b];
        int child =
            depth + 1 < path.length ? matrix.parents()[path[depth + 1]][b] : matrix.sums() + b;
        children.computeIfAbsent(parent, unseen -> new TreeSet<>()).add(child);
      }
      for (Map.Entry<Integer, Set<Integer>> family : children.entrySet()) {
        if (!Double.isNaN(base[family.getKey()])) {
          int[] parts = family.getValue().stream().mapToInt(Integer::intValue).toArray();
          shareOut(family.getKey(), parts, allSizes, shared);
        }
      }
    }
    return matrix.bottomOf(shared);
  }

  private static void shareOut(int parent, int[] parts, double[] sizes, double[] forecasts) {
    double[] weights = Vectors.at(parts, part -> Math.abs(forecasts[part]));
    weights = Moments.max(weights) > 0 ? weights : Vectors.at(parts, part -> sizes[part]);
    weights = Moments.max(weights) > 0 ? weights : Vectors.filled(parts.length, 1);
    // For parts of one sign this is their share of the parent. It stays tame where they cancel.
    double gap = forecasts[parent] - Moments.sum(Vectors.at(parts, part -> forecasts[part]));
    double whole = Moments.sum(weights);
    for (int p = 0; p < parts.length; p++) {
      forecasts[parts[p]] += gap * (weights[p] / whole);
    }
  }
}
