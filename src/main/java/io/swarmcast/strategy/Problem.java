package io.swarmcast.strategy;

import io.swarmcast.core.Seed;
import io.swarmcast.learn.Learner;
import io.swarmcast.model.HorizonModel;
import io.swarmcast.model.SegmentAverage;
import io.swarmcast.model.SegmentModel;
import io.swarmcast.search.Partition;
import io.swarmcast.search.Segment;
import io.swarmcast.task.Plan;
import io.swarmcast.task.Task;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** What a strategy works on: it can have any segment of the horizon scored or fitted. */
public record Problem(Windows windows, Learner learner, Seed seed) {
  public int horizon() {
    return windows.horizon();
  }

  /** The segment's share of a partition's cross-validated mean squared error. */
  public Task<Double> score(Segment segment) {
    return new ScoreSegment(this, segment);
  }

  public Task<SegmentModel> fit(Segment segment) {
    return new FitSegment(this, segment);
  }

  /** Fits the segments of some partitions on all rows, to forecast with their mean. */
  public Plan<HorizonModel> average(List<Partition> partitions) {
    Map<Segment, Integer> uses = new LinkedHashMap<>();
    partitions.forEach(
        partition -> partition.segments().forEach(segment -> uses.merge(segment, 1, Integer::sum)));
    return Plan.runAll(uses.keySet().stream().map(this::fit).toList())
        .map(models -> new SegmentAverage(models, List.copyOf(uses.values())));
  }

  Seed seedOf(Segment segment) {
    return seed.with(segment.from()).with(segment.to());
  }
}
