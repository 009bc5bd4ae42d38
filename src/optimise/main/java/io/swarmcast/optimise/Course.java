package io.swarmcast.optimise;

import io.swarmcast.search.Gene;
import io.swarmcast.search.Generation;
import io.swarmcast.search.Scored;
import io.swarmcast.search.SearchNews;
import io.swarmcast.stats.Friedman;
import io.swarmcast.stats.Indices;
import io.swarmcast.stats.Measure;
import io.swarmcast.stats.Moments;
import io.swarmcast.stats.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * All that a search scored, in order, and what can be read from that.
 *
 * @param losses infinite for a candidate that failed
 * @param ends how many had been scored at the end of each generation
 */
public record Course(List<double[]> positions, double[] losses, int[] ends) {
  /** A longer curve is thinned. */
  private static final int MAX_POINTS = 200;

  /** A number's range is cut into so many parts, to see whether it matters. */
  private static final int PARTS = 3;

  /** The first candidates tell most, since later ones crowd around the best. */
  private static final int MAX_WEIGHED = 2_000;

  /** The curves, by the candidates scored so far. A spread of 1 is that of random positions. */
  public record Curves(int[] evaluations, double[] best, double[] mean, double[] spread) {}

  /** Takes the generations as they are scored. */
  public static final class Builder {
    private final List<Scored> all = new ArrayList<>();
    private final List<Integer> ends = new ArrayList<>();

    public void add(Generation generation) {
      all.addAll(generation.members());
      ends.add(all.size());
    }

    public Course build() {
      return new Course(
          all.stream().map(Scored::position).toList(),
          all.stream().mapToDouble(Scored::fitness).toArray(),
          ends.stream().mapToInt(end -> end).toArray());
    }
  }

  /** The first of the best. */
  public int best() {
    return Indices.argMin(losses.length, at -> losses[at]);
  }

  public int generationOf(int candidate) {
    return Indices.firstWhere(ends.length, at -> ends[at] > candidate);
  }

  public Curves curves(List<Gene> genes) {
    int count = Math.min(MAX_POINTS, ends.length);
    int[] shown =
        IntStream.range(0, count)
            .map(at -> (int) ((long) at * (ends.length - 1) / Math.max(1, count - 1)))
            .toArray();
    double[] soFar = losses.clone();
    Arrays.setAll(soFar, at -> at == 0 ? soFar[0] : Math.min(soFar[at - 1], soFar[at]));
    return new Curves(
        IntStream.of(shown).map(generation -> ends[generation]).toArray(),
        IntStream.of(shown)
            .mapToDouble(generation -> soFar[ends[generation] - 1])
            .map(best -> Double.isFinite(best) ? best : Double.NaN)
            .toArray(),
        IntStream.of(shown)
            .mapToDouble(
                generation ->
                    Measure.meanOfDefined(
                        Arrays.stream(losses, startOf(generation), ends[generation])))
            .toArray(),
        IntStream.of(shown)
            .mapToDouble(
                generation ->
                    spread(positions.subList(startOf(generation), ends[generation]), genes))
            .toArray());
  }

  private int startOf(int generation) {
    return generation == 0 ? 0 : ends[generation - 1];
  }

  private static double spread(List<double[]> members, List<Gene> genes) {
    if (members.size() < 2) {
      return Double.NaN;
    }
    double unbiased = members.size() / (members.size() - 1.0);
    return Moments.mean(
        Vectors.of(
            genes.size(),
            at ->
                Math.sqrt(
                    unbiased
                        * varianceOverRandom(
                            members.stream().mapToDouble(one -> one[at]).toArray(),
                            genes.get(at)))));
  }

  private static double varianceOverRandom(double[] shares, Gene gene) {
    if (gene.kind() == Gene.Kind.NUMBER) {
      return 12 * Moments.variance(shares);
    }
    double[] taken = new double[gene.options()];
    DoubleStream.of(shares)
        .forEach(share -> taken[Gene.partOf(share, taken.length)] += 1.0 / shares.length);
    return Math.max(0, 1 - Vectors.dot(taken, taken)) / (1 - 1.0 / taken.length);
  }

  /**
   * For each dimension, the share of the differences in the candidates' ranks that it explains,
   * less what chance would. The strongest is taken first, and each later one explains only what is
   * left, since a swarm moves its dimensions together.
   */
  public Map<String, Double> importance(Space space) {
    List<Gene> genes = space.genes();
    int count = Math.min(MAX_WEIGHED, losses.length);
    double[] ranks = Friedman.ranks(Arrays.copyOf(losses, count));
    double middle = Moments.mean(ranks);
    double[] left = Vectors.map(ranks, rank -> rank - middle);
    double whole = Vectors.dot(left, left);
    List<int[]> parts =
        Indices.map(
            genes.size(),
            at ->
                IntStream.range(0, count)
                    .map(
                        one ->
                            Gene.partOf(
                                positions.get(one)[at],
                                genes.get(at).options() > 0 ? genes.get(at).options() : PARTS))
                    .toArray());
    double[] alone = Vectors.of(genes.size(), at -> takeOut(left.clone(), parts.get(at)));
    Map<String, Double> shares = new LinkedHashMap<>();
    IntStream.range(0, genes.size())
        .boxed()
        .sorted(Comparator.comparingDouble(at -> -alone[at]))
        .forEachOrdered(
            at ->
                shares.put(
                    space.dimensions().get(at).name(),
                    whole > 0 ? takeOut(left, parts.get(at)) / whole : 0));
    Map<String, Double> sorted = new LinkedHashMap<>();
    shares.entrySet().stream()
        .sorted(Map.Entry.<String, Double>comparingByValue().reversed())
        .forEachOrdered(one -> sorted.put(one.getKey(), one.getValue()));
    return sorted;
  }

  /**
   * Subtracts each part's mean, and gives the squares that this removes beyond chance (omega
   * squared's numerator).
   */
  private static double takeOut(double[] values, int[] parts) {
    double[] sums = new double[IntStream.of(parts).max().orElse(0) + 1];
    int[] counts = new int[sums.length];
    for (int at = 0; at < values.length; at++) {
      sums[parts[at]] += values[at];
      counts[parts[at]]++;
    }
    double before = Vectors.dot(values, values);
    Arrays.setAll(values, at -> values[at] - sums[parts[at]] / counts[parts[at]]);
    double after = Vectors.dot(values, values);
    long used = IntStream.of(counts).filter(size -> size > 0).count();
    return used == values.length
        ? 0
        : Math.max(0, before - after - (used - 1) * after / (values.length - used));
  }

  public SearchNews news(Space space, double progress) {
    Curves curves = curves(space.genes());
    return new SearchNews(
        curves.best, curves.mean, curves.spread, List.of(), progress, importance(space));
  }
}
