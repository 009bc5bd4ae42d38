package io.swarmcast.strategy;

import static java.util.Objects.requireNonNull;

import io.swarmcast.core.Seed;
import io.swarmcast.features.TrainingSet;
import io.swarmcast.kernel.Workspace;
import io.swarmcast.learn.Learner;
import io.swarmcast.model.SegmentAverage;
import io.swarmcast.model.SegmentModel;
import io.swarmcast.search.Partition;
import io.swarmcast.search.SearchTrace;
import io.swarmcast.search.Segment;
import io.swarmcast.select.Criterion;
import io.swarmcast.task.Plan;
import io.swarmcast.task.Task;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** What a strategy works on: it can have any segment of the horizon scored or fitted. */
public record SegmentTrainer(
    TrainingSet trainingSet, Criterion lagCriterion, Learner learner, Seed seed) {
  public int horizon() {
    return trainingSet.horizon();
  }

  /** The segment's share of a partition's cross-validated mean squared error. */
  public Task<Double> score(Segment segment) {
    return new ScoreSegment(this, segment, false);
  }

  public Task<SegmentModel> fit(Segment segment) {
    return new FitSegment(this, segment, false);
  }

  /** Fits one step, with the targets of the steps before it as further inputs. */
  public Task<SegmentModel> fitAfterEarlierSteps(int step) {
    return new FitSegment(this, new Segment(step, step + 1), step > 0);
  }

  /** Scores segments side by side. */
  public Plan<ToDoubleFunction<Segment>> errors(List<Segment> segments) {
    return Plan.runAll(segments.stream().map(this::score).toList())
        .map(
            errors -> {
              Map<Segment, Double> bySegment = new HashMap<>();
              IntStream.range(0, segments.size())
                  .forEach(i -> bySegment.put(segments.get(i), errors.get(i)));
              return segment -> requireNonNull(bySegment.get(segment));
            });
  }

  /** Fits the segments of some partitions on all rows, to forecast with their mean. */
  Plan<Strategy.Cover> cover(List<Partition> partitions, @Nullable SearchTrace search) {
    Map<Segment, Integer> uses = new LinkedHashMap<>();
    partitions.forEach(
        partition -> partition.segments().forEach(segment -> uses.merge(segment, 1, Integer::sum)));
    return Plan.runAll(uses.keySet().stream().map(this::fit).toList())
        .map(
            models ->
                new Strategy.Cover(new SegmentAverage(models, List.copyOf(uses.values())), search));
  }

  /** Averages the partitions that a search found. */
  public Plan<Strategy.Cover> cover(SearchTrace trace) {
    return cover(trace.leaders().stream().map(SearchTrace.Leader::partition).toList(), trace);
  }

  Seed seedOf(Segment segment) {
    return seed.with(segment.from()).with(segment.to());
  }

  int[] inputsOf(Segment segment, Workspace workspace) {
    int[] lags = trainingSet.selector().select(lagCriterion, segment, workspace::checkpoint);
    int[] covariates = trainingSet.covariatesOf(segment);
    return IntStream.concat(IntStream.of(lags), IntStream.of(covariates)).toArray();
  }
}
