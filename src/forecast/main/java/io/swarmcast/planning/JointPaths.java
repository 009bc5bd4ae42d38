package io.swarmcast.planning;

import static java.util.Objects.requireNonNull;

import io.swarmcast.core.Abandoned;
import io.swarmcast.core.Seed;
import io.swarmcast.interval.Distribution;
import io.swarmcast.interval.Prediction;
import io.swarmcast.interval.SamplePaths;
import io.swarmcast.stats.Moments;
import io.swarmcast.stats.Vectors;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Sample paths of a whole hierarchy, which add up. Every series first draws its own. Then each sum
 * in turn moves its parts so that they add up to its quantiles, and the parts are put back onto
 * theirs in the order that this has given them. A few rounds bring all near their own quantiles.
 */
public final class JointPaths {
  private static final int ROUNDS = 6;

  /** A part that stops at a bound leaves some of its share to the others. */
  private static final int TRIES = 3;

  /** A sum and the positions of its bottom series. */
  private record Sum(int position, int[] parts) {}

  private final List<Distribution> series;
  private final List<Sum> sums;
  private final int[] bottoms;

  private JointPaths(Map<String, Distribution> byId) {
    series = List.copyOf(byId.values());
    Map<String, Integer> positions = new LinkedHashMap<>();
    byId.keySet().forEach(id -> positions.put(id, positions.size()));
    SumIndex index = new SumIndex(byId.keySet());
    // The largest go last, and so come nearest: a shift that is small for a part is large for them.
    sums =
        byId.keySet().stream()
            .filter(SumIndex::isSum)
            .map(
                id ->
                    new Sum(
                        requireNonNull(positions.get(id)),
                        index.partsOf(id).stream()
                            .mapToInt(part -> requireNonNull(positions.get(part)))
                            .toArray()))
            .sorted(Comparator.comparingInt(sum -> sum.parts.length))
            .toList();
    bottoms =
        positions.entrySet().stream()
            .filter(one -> !SumIndex.isSum(one.getKey()))
            .mapToInt(Map.Entry::getValue)
            .toArray();
  }

  /** One series' own, by step and then by path. */
  public static double[][] ofOne(String id, Distribution steps, int count, Seed seed) {
    SamplePaths paths = drawing(id, steps, count, seed);
    return Vectors.rows(steps.prediction().values().length, step -> paths.next());
  }

  private static SamplePaths drawing(String id, Distribution steps, int count, Seed seed) {
    return new SamplePaths(steps, count, seed.with("paths").with(id));
  }

  /** For each id, by step and then by path. The distributions are of single steps. */
  public static Map<String, double[][]> of(Map<String, Distribution> byId, int count, Seed seed) {
    Map<String, double[][]> all = new LinkedHashMap<>();
    byId.forEach((id, steps) -> all.put(id, ofOne(id, steps, count, seed)));
    JointPaths joint = new JointPaths(byId);
    int horizon = all.values().stream().mapToInt(steps -> steps.length).findFirst().orElse(0);
    for (int step = 0; step < horizon; step++) {
      int at = step;
      Abandoned.check();
      joint.makeAddUp(all.values().stream().map(steps -> steps[at]).toArray(double[][]::new));
    }
    return all;
  }

  /** {@code values} are one step's, by series and then by path. */
  private void makeAddUp(double[][] values) {
    double[][] sorted =
        Vectors.rows(values.length, at -> DoubleStream.of(values[at]).sorted().toArray());
    double[] widths = Vectors.of(values.length, at -> widthOf(sorted[at]));
    // A sum's own draw brings its dependence between steps.
    sums.forEach(sum -> move(sum, values[sum.position], values, widths));
    for (int round = 0; round < ROUNDS; round++) {
      for (int bottom : bottoms) {
        System.arraycopy(
            SamplePaths.inOrderOf(values[bottom], sorted[bottom]),
            0,
            values[bottom],
            0,
            values[bottom].length);
      }
      sums.forEach(
          sum ->
              move(
                  sum,
                  SamplePaths.inOrderOf(totalOf(sum, values), sorted[sum.position]),
                  values,
                  widths));
    }
    sums.forEach(
        sum ->
            System.arraycopy(
                totalOf(sum, values), 0, values[sum.position], 0, values[sum.position].length));
  }

  private static double widthOf(double[] sorted) {
    double middle = sorted[sorted.length / 2];
    return Moments.mean(Vectors.map(sorted, value -> Math.abs(value - middle)));
  }

  private static double[] totalOf(Sum sum, double[][] values) {
    double[] total = new double[values[sum.position].length];
    IntStream.of(sum.parts).forEach(part -> Vectors.add(total, 1, values[part]));
    return total;
  }

  /** The wider a part's distribution, the more it takes of what is lacking. */
  private void move(Sum sum, double[] wanted, double[][] values, double[] widths) {
    double width = Moments.sum(Vectors.at(sum.parts, part -> widths[part]));
    for (int attempt = 0; attempt < TRIES && width > 0; attempt++) {
      double[] lacking = Vectors.minus(wanted, totalOf(sum, values));
      for (int part : sum.parts) {
        Prediction own = series.get(part).prediction();
        double low = Math.min(own.bounds().low(), Moments.min(own.planned()));
        double high = own.plan().length > 0 ? Double.MAX_VALUE : own.bounds().high();
        Arrays.setAll(
            values[part],
            path ->
                Vectors.clamp(
                    values[part][path] + lacking[path] * (widths[part] / width), low, high));
      }
    }
  }
}
