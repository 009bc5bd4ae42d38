package io.swarmcast.pipeline;

import static java.util.Objects.requireNonNull;

import io.swarmcast.core.Seed;
import io.swarmcast.method.GroupTrainer;
import io.swarmcast.task.Plan;
import io.swarmcast.task.WorkUnit;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Draws one split's rows for each {@link GroupTrainer}.
 *
 * @param groupSize the splits that may be in its group; their seasons are not known yet
 */
record SampleUnit(Split split, FitOptions options, int groupSize)
    implements WorkUnit<SampleUnit.Samples> {
  record Samples(int season, List<GroupTrainer.Sample> byTrainer) {}

  /** None if no method pools. */
  static List<SampleUnit> of(List<Split> splits, FitOptions options) {
    Map<GroupKey, Integer> sizes = new HashMap<>();
    splits.forEach(split -> sizes.merge(GroupKey.of(split, 0), 1, Integer::sum));
    return options.groupTrainers().isEmpty()
        ? List.of()
        : splits.stream()
            .map(
                split ->
                    new SampleUnit(
                        split, options, requireNonNull(sizes.get(GroupKey.of(split, 0)))))
            .toList();
  }

  @Override
  public String subject() {
    return split.id();
  }

  @Override
  public Plan<Samples> plan() {
    Seed seed = options.seedOf(split, 0).with("rows");
    return options
        .historyOf(split)
        .then(
            history ->
                Plan.runAll(
                        options.groupTrainers().stream()
                            .map(
                                trainer ->
                                    trainer.sample(history, options.horizon(), groupSize, seed))
                            .toList())
                    .map(samples -> new Samples(history.season(), samples)));
  }
}
