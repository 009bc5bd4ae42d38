package io.swarmcast.strategy;

import io.swarmcast.core.Settings;
import io.swarmcast.core.setting.MethodSettings;
import io.swarmcast.search.Partition;
import io.swarmcast.search.SearchTrace;
import io.swarmcast.search.Segment;
import io.swarmcast.task.Plan;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * The {@code mismo} strategy: equal blocks, of the size that validates best unless one is set.
 *
 * @param sizes those to choose from; empty for any
 */
public record EqualBlocks(List<Integer> sizes, int maxCuts) implements Strategy {
  public static Strategy from(Settings settings) {
    List<Integer> sizes = settings.get(MethodSettings.MISMO_BLOCK_SIZE).orElse(List.of());
    return sizes.size() == 1
        ? new Blocks(sizes.get(0), false)
        : new EqualBlocks(sizes, SearchOptions.from(settings).maxCuts());
  }

  @Override
  public Plan<Cover> cover(SegmentTrainer trainer) {
    List<Partition> partitions =
        sizesFor(trainer.horizon())
            .mapToObj(size -> Partition.blocks(trainer.horizon(), size))
            .distinct()
            .toList();
    return trainer
        .errors(partitions.stream().flatMap(partition -> partition.segments().stream()).toList())
        .map(error -> ranked(partitions, error))
        .then(trace -> trainer.cover(List.of(trace.best().partition()), trace));
  }

  private static SearchTrace ranked(List<Partition> partitions, ToDoubleFunction<Segment> error) {
    return SearchTrace.of(
        partitions.stream()
            .map(partition -> new SearchTrace.Leader(partition, partition.error(error)))
            .sorted(Comparator.comparingDouble(SearchTrace.Leader::fitness))
            .toList());
  }

  /** Every size on a short horizon; on a long one, those that give 1, 2, 3 and more blocks. */
  private IntStream sizesFor(int horizon) {
    return !sizes.isEmpty()
        ? sizes.stream().mapToInt(Integer::intValue)
        : horizon - 1 <= maxCuts
            ? IntStream.rangeClosed(1, horizon)
            : IntStream.rangeClosed(1, maxCuts + 1).map(blocks -> (horizon + blocks - 1) / blocks);
  }
}
