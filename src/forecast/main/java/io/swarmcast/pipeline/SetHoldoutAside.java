package io.swarmcast.pipeline;

import io.swarmcast.method.combination.Combination;
import io.swarmcast.stats.Moments;
import io.swarmcast.task.Workflow;
import java.util.List;
import java.util.Map;

/** Counts each group's series, and sizes from their lengths the hold-out that they share. */
record SetHoldoutAside(FitOptions options)
    implements GroupStep<GroupKey, Integer, SetHoldoutAside.Shape> {
  record Shape(int series, Holdout holdout, FitOptions probes) {}

  @Override
  public List<GroupKey> groupsOf(SeriesRun series) {
    return List.of(GroupKey.ofAnySeason(series.split()));
  }

  @Override
  public Integer summary(SeriesRun series, GroupKey group) {
    return Math.min(series.split().shared(), options.histories().maxHistory());
  }

  @Override
  public Workflow<List<Shape>> learn(List<Group<GroupKey, Integer>> groups) {
    FitOptions probes = options.forHoldout();
    return Workflow.done(groups.stream().map(group -> shape(group.summaries(), probes)).toList());
  }

  private Shape shape(List<Integer> lengths, FitOptions probes) {
    int usual = (int) Moments.median(lengths.stream().mapToDouble(length -> length).toArray());
    boolean mixes = options.methods().stream().anyMatch(Combination.class::isInstance);
    return new Shape(
        lengths.size(), Holdout.of(usual, lengths.size(), options.horizon(), mixes), probes);
  }

  @Override
  public SeriesRun receive(SeriesRun series, Map<GroupKey, Shape> learned) {
    Shape shape = learned.values().iterator().next();
    Split split =
        options.needsHoldout() ? series.split().holdingOut(shape.holdout) : series.split();
    return series.with(FitInput.of(split, shape.probes, shape.series)).with(HoldoutEvidence.NONE);
  }
}
