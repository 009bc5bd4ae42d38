package io.swarmcast.search;

import static java.util.Objects.requireNonNull;

import io.swarmcast.search.SearchTrace.Leader;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;

/** The exact best partitions: a partition is a path over segments, and its error is their sum. */
public final class ShortestPath {
  private ShortestPath() {}

  /** The best {@code count} partitions of the grid, best first. */
  public static List<Leader> best(CutGrid grid, ToDoubleFunction<Segment> error, int count) {
    Map<Integer, List<Leader>> reaching = new HashMap<>();
    reaching.put(0, List.of(new Leader(new Partition(List.of()), 0)));
    // The segments come in the order of their ends, so every path to a start is already known.
    for (Segment segment : grid.segments()) {
      List<Leader> paths = new ArrayList<>(reaching.getOrDefault(segment.to(), List.of()));
      for (Leader path : requireNonNull(reaching.get(segment.from()))) {
        double fitness = path.fitness() + error.applyAsDouble(segment);
        paths.add(new Leader(path.partition().followedBy(segment), fitness));
      }
      paths.sort(Comparator.comparingDouble(Leader::fitness));
      reaching.put(segment.to(), paths.stream().limit(count).toList());
    }
    return requireNonNull(reaching.get(grid.horizon()));
  }
}
