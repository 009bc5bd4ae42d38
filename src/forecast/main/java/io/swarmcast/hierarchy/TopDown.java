package io.swarmcast.hierarchy;

import io.swarmcast.stats.Moments;
import io.swarmcast.stats.Vectors;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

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
        children
            .computeIfAbsent(matrix.parents()[path[depth]][b], unseen -> new TreeSet<>())
            .add(
                depth + 1 < path.length ? matrix.parents()[path[depth + 1]][b] : matrix.sums() + b);
      }
      children.forEach(
          (parent, own) -> {
            if (Double.isNaN(base[parent])) {
              return;
            }
            int[] parts = own.stream().mapToInt(Integer::intValue).toArray();
            double[] weights =
                Stream.<IntToDoubleFunction>of(
                        part -> Math.abs(shared[part]), part -> allSizes[part], part -> 1)
                    .map(weight -> Vectors.at(parts, weight))
                    .filter(all -> Moments.max(all) > 0)
                    .findFirst()
                    .orElseThrow();
            // For parts of one sign this is their share of the parent, and it stays tame where they
            // cancel.
            double gap = shared[parent] - Moments.sum(Vectors.at(parts, part -> shared[part]));
            double whole = Moments.sum(weights);
            IntStream.range(0, parts.length)
                .forEach(p -> shared[parts[p]] += gap * (weights[p] / whole));
          });
    }
    return matrix.bottomOf(shared);
  }
}
