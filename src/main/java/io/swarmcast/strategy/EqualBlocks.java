package io.swarmcast.strategy;

import io.swarmcast.core.Settings;
import io.swarmcast.search.Partition;
import io.swarmcast.search.SearchTrace;
import io.swarmcast.task.Plan;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;

/** The {@code mismo} strategy: equal blocks, of the size that validates best unless one is set. */
public record EqualBlocks(int mostCuts) implements Strategy {
  public static Strategy from(Settings settings) {
    OptionalInt size = settings.integerOrAuto("mismo.block-size", 1, 10_000);
    return size.isPresent()
        ? new Blocks(size.getAsInt(), false)
        : new EqualBlocks(SearchOptions.from(settings).mostCuts());
  }

  @Override
  public Plan<Cover> cover(Problem problem) {
    int horizon = problem.horizon();
    // Every size on a short horizon; on a long one, those that give 1, 2, 3 and more blocks.
    IntStream sizes =
        horizon - 1 <= mostCuts
            ? IntStream.rangeClosed(1, horizon)
            : IntStream.rangeClosed(1, mostCuts + 1)
                .map(blocks -> (horizon + blocks - 1) / blocks)
                .distinct();
    List<Partition> partitions = sizes.mapToObj(size -> Partition.blocks(horizon, size)).toList();
    return problem
        .errors(partitions.stream().flatMap(partition -> partition.segments().stream()).toList())
        .then(
            error ->
                problem.cover(
                    SearchTrace.of(
                        partitions.stream()
                            .map(
                                partition ->
                                    new SearchTrace.Leader(partition, partition.error(error)))
                            .sorted(Comparator.comparingDouble(SearchTrace.Leader::fitness))
                            .limit(1)
                            .toList())));
  }
}
