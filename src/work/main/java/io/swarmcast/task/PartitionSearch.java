package io.swarmcast.task;

import static java.util.Objects.requireNonNull;

import io.swarmcast.core.Seed;
import io.swarmcast.search.CutGrid;
import io.swarmcast.search.Generation;
import io.swarmcast.search.Partition;
import io.swarmcast.search.Population;
import io.swarmcast.search.Search;
import io.swarmcast.search.SearchLog;
import io.swarmcast.search.SearchNews;
import io.swarmcast.search.SearchTrace;
import io.swarmcast.search.Segment;
import io.swarmcast.stats.Vectors;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A search for the cuts of a horizon. Each segment is scored once, however many candidates have it.
 */
public final class PartitionSearch {
  private static final int GENERATIONS_A_VIEW = 5;

  private final CutGrid grid;
  private final Search search;
  private final SearchLog log;
  private final Function<Segment, Task<Double>> scoring;

  /** Saves hashing a task for each of the thousands of times that a segment is met again. */
  private final Map<Segment, Double> errors = new HashMap<>();

  private PartitionSearch(
      CutGrid grid, Search search, SearchLog log, Function<Segment, Task<Double>> scoring) {
    this.grid = grid;
    this.search = search;
    this.log = log;
    this.scoring = scoring;
  }

  /**
   * The whole search, as a plan.
   *
   * @param given where some of the members start
   * @param kept how many of the best partitions to report
   * @param scoring the task that gives a segment's error
   */
  public static Plan<SearchTrace> of(
      CutGrid grid,
      Population population,
      List<double[]> given,
      Seed seed,
      int kept,
      Function<Segment, Task<Double>> scoring) {
    return new PartitionSearch(
            grid,
            grid.search(population, given, seed),
            new SearchLog(grid, population.moves(), kept),
            scoring)
        .from(null);
  }

  private Plan<SearchTrace> from(@Nullable SearchNews news) {
    return new Plan.Ask<>(
        search, news, positions -> positions.isEmpty() ? Plan.done(log.trace()) : score(positions));
  }

  private Plan<SearchTrace> score(List<double[]> positions) {
    List<Partition> partitions = positions.stream().map(grid::decode).toList();
    List<Segment> unseen =
        partitions.stream()
            .flatMap(partition -> partition.segments().stream())
            .filter(segment -> !errors.containsKey(segment))
            .distinct()
            .toList();
    Plan<List<Double>> scoringUnseen =
        unseen.isEmpty()
            ? Plan.done(List.of())
            : Plan.runAll(unseen.stream().map(scoring).toList());
    return scoringUnseen.then(
        found -> {
          IntStream.range(0, unseen.size())
              .forEach(at -> errors.put(unseen.get(at), found.get(at)));
          double[] fitness =
              Vectors.of(
                  partitions.size(),
                  at -> partitions.get(at).error(segment -> requireNonNull(errors.get(segment))));
          Generation generation = search.score(positions, fitness, 0);
          log.add(generation);
          return from(
              generation.number() % GENERATIONS_A_VIEW == 0 ? SearchNews.of(log.trace()) : null);
        });
  }
}
