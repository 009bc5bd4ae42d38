package io.swarmcast.search;

import static java.util.Objects.requireNonNull;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/** The exact best partitions: a partition is a path over segments, and its error is their sum. */
public final class ShortestPath {
  private ShortestPath() {}

  /** The best {@code count} partitions of the grid, best first. */
  public static List<SearchTrace.Leader> best(
      CutGrid grid, ToDoubleFunction<Segment> error, int count) {
    Map<Integer, List<SearchTrace.Leader>> reaching = new HashMap<>();
    reaching.put(0, List.of(new SearchTrace.Leader(new Partition(List.of()), 0)));
    // The segments come in the order of their ends, so every path to a start is already known.
    for (Segment segment : grid.segments()) {
      Stream<SearchTrace.Leader> extended =
          requireNonNull(reaching.get(segment.from())).stream()
              .map(
                  path ->
                      new SearchTrace.Leader(
                          new Partition(
                              Stream.concat(
                                      path.partition().segments().stream(), Stream.of(segment))
                                  .toList()),
                          path.fitness() + error.applyAsDouble(segment)));
      reaching.put(
          segment.to(),
          Stream.concat(reaching.getOrDefault(segment.to(), List.of()).stream(), extended)
              .sorted(Comparator.comparingDouble(SearchTrace.Leader::fitness))
              .limit(count)
              .toList());
    }
    return requireNonNull(reaching.get(grid.horizon()));
  }
}
