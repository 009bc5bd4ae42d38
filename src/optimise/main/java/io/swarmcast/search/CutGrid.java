package io.swarmcast.search;

import io.swarmcast.core.Seed;
import io.swarmcast.stats.Indices;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The steps after which a horizon may be cut. Bit i of a position says whether cut i is made. */
public record CutGrid(int horizon, List<Integer> cuts) {
  /**
   * The grid for a horizon: every step, if that gives at most {@code maxCuts} cuts. Otherwise the
   * cuts widen with the lead, since neighbouring steps differ less the further out they are.
   */
  public static CutGrid of(int horizon, int maxCuts) {
    int count = Math.min(horizon - 1, maxCuts);
    long spare = horizon - 1L - count;
    List<Integer> cuts = new ArrayList<>();
    for (long i = 1; i <= count; i++) {
      cuts.add((int) (i + spare * i * (i - 1) / ((count + 1L) * count)));
    }
    return new CutGrid(horizon, List.copyOf(cuts));
  }

  public int bits() {
    return cuts.size();
  }

  /** A search among its partitions, which starts from some of them. */
  public Search search(Population population, List<double[]> given, Seed seed) {
    return Search.of(
        population,
        Collections.nCopies(bits(), Gene.BIT),
        given,
        SearchLimits.of(population.size() * (population.moves() + 1)),
        seed);
  }

  /** The partition that makes the cuts whose bits are set. */
  public Partition decode(double[] position) {
    List<Segment> segments = new ArrayList<>();
    int from = 0;
    for (int i = 0; i < position.length; i++) {
      if (position[i] == 1) {
        segments.add(new Segment(from, cuts.get(i)));
        from = cuts.get(i);
      }
    }
    segments.add(new Segment(from, horizon));
    return new Partition(segments);
  }

  /** Every segment that some position decodes to. */
  public List<Segment> segments() {
    List<Segment> segments = new ArrayList<>();
    for (int end = 0; end <= bits(); end++) {
      int to = end == bits() ? horizon : cuts.get(end);
      segments.add(new Segment(0, to));
      cuts.subList(0, end).forEach(from -> segments.add(new Segment(from, to)));
    }
    return segments;
  }

  /**
   * Starting positions for MIMO, direct and equal blocks between them. Random bits give segments of
   * mean length 2, so a search that is not shown long ones never meets them.
   */
  public List<double[]> landmarks() {
    Map<Partition, double[]> distinct = new LinkedHashMap<>();
    for (int blocks : new int[] {1, horizon, 2, 3, 4, 6, 9}) {
      double[] position = new double[bits()];
      int count = Math.min(blocks, horizon);
      for (int block = 1; block < count && bits() > 0; block++) {
        position[nearestCut((double) block * horizon / count)] = 1;
      }
      distinct.putIfAbsent(decode(position), position);
    }
    return List.copyOf(distinct.values());
  }

  private int nearestCut(double step) {
    return Indices.argMin(bits(), cut -> Math.abs(cuts.get(cut) - step));
  }
}
