package io.swarmcast.pipeline;

import static java.util.Objects.requireNonNull;

import io.swarmcast.task.Question;
import io.swarmcast.task.Workflow;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

/**
 * Gives each series the hold-out that its group shares, which is sized from their number and their
 * lengths.
 *
 * @param probes the options of the fits without the hold-out
 */
record SetHoldoutAside(
    Map<GroupKey, SetHoldoutAside.Shape> shapes, FitOptions probes, boolean holdsOut)
    implements GroupLesson {
  record Shape(int series, Holdout holdout) {}

  /** How many series of each group have each length. */
  record Lengths(int maxHistory)
      implements Question<SeriesRun, Map<GroupKey, Map<Integer, Integer>>> {
    @Override
    public Workflow<Map<GroupKey, Map<Integer, Integer>>> answer(
        List<SeriesRun> all, boolean late) {
      Map<GroupKey, Map<Integer, Integer>> counts = new HashMap<>();
      all.stream()
          .filter(SeriesRun::takesPart)
          .map(SeriesRun::split)
          .forEach(
              split ->
                  counts
                      .computeIfAbsent(GroupKey.ofAnySeason(split), unseen -> new HashMap<>())
                      .merge(Math.min(split.shared(), maxHistory), 1, Integer::sum));
      return Workflow.done(counts);
    }

    static Map<GroupKey, NavigableMap<Integer, Integer>> merged(
        List<Map<GroupKey, Map<Integer, Integer>>> answers) {
      Map<GroupKey, NavigableMap<Integer, Integer>> all = new HashMap<>();
      answers.forEach(
          answer ->
              answer.forEach(
                  (group, counts) ->
                      counts.forEach(
                          (length, count) ->
                              all.computeIfAbsent(group, unseen -> new TreeMap<>())
                                  .merge(length, count, Integer::sum))));
      return all;
    }
  }

  static SetHoldoutAside of(
      Map<GroupKey, NavigableMap<Integer, Integer>> lengths, FitOptions options) {
    Map<GroupKey, Shape> shapes = new HashMap<>();
    lengths.forEach(
        (group, counts) -> {
          int series = counts.values().stream().mapToInt(count -> count).sum();
          int usual =
              (int)
                  (((long) lengthAt(counts, (series - 1) / 2) + lengthAt(counts, series / 2)) / 2);
          shapes.put(
              group,
              new Shape(series, Holdout.of(usual, series, options.horizon(), options.mixes())));
        });
    return new SetHoldoutAside(shapes, options.forHoldout(), options.needsHoldout());
  }

  private static int lengthAt(NavigableMap<Integer, Integer> counts, int rank) {
    int passed = 0;
    for (Map.Entry<Integer, Integer> length : counts.entrySet()) {
      passed += length.getValue();
      if (passed > rank) {
        return length.getKey();
      }
    }
    return counts.lastKey();
  }

  /** True if some group is represented by a sample. */
  boolean hasALargeGroup() {
    return shapes.values().stream().anyMatch(shape -> shape.series > GroupSummaries.SAMPLE_SIZE);
  }

  @Override
  public SeriesRun receive(SeriesRun series) {
    Shape shape = requireNonNull(shapes.get(GroupKey.ofAnySeason(series.split())));
    Split split = holdsOut ? series.split().holdingOut(shape.holdout) : series.split();
    return series.with(FitInput.of(split, probes, shape.series)).with(HoldoutEvidence.NONE);
  }
}
