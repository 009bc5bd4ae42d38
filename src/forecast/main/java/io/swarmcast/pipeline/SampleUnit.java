package io.swarmcast.pipeline;

import static java.util.Objects.requireNonNull;

import io.swarmcast.core.Seed;
import io.swarmcast.method.GroupTrainer;
import io.swarmcast.series.History;
import io.swarmcast.series.Seasons;
import io.swarmcast.task.Plan;
import io.swarmcast.task.WorkUnit;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Draws one split's rows for each model that it pools for.
 *
 * @param groupSize the splits that may be in its group; their seasons are not known yet
 */
record SampleUnit(Assignment assignment, int groupSize) implements WorkUnit<SampleUnit.Samples> {
  /** In the order of the assignment's poolings; none if it has no values to share. */
  record Samples(int season, List<GroupTrainer.Sample> byPooling) {}

  /** For those that pool. */
  static List<SampleUnit> of(List<Assignment> assignments) {
    Map<GroupKey, Integer> sizes = new HashMap<>();
    assignments.forEach(one -> sizes.merge(GroupKey.of(one.split(), 0), 1, Integer::sum));
    return assignments.stream()
        .filter(one -> !one.poolings().isEmpty())
        .map(one -> new SampleUnit(one, requireNonNull(sizes.get(GroupKey.of(one.split(), 0)))))
        .toList();
  }

  @Override
  public String subject() {
    return assignment.split().id();
  }

  @Override
  public Plan<Samples> plan() {
    FitOptions options = assignment.options();
    if (!assignment.split().sharesValues()) {
      return Plan.done(
          new Samples(
              Seasons.shortest(
                  options
                      .histories()
                      .seasons()
                      .seasonsOf(options.histories().trainingPart(assignment.split()))),
              List.of()));
    }
    Split split = assignment.split().sharedPart();
    Seed seed = options.seedOf(split, 0).with("rows");
    History training = options.histories().trainingPart(split);
    List<Assignment.Pooling> poolings = assignment.poolings();
    return options
        .histories()
        .build(training, split, poolings.get(0).treated())
        .then(
            first ->
                Plan.each(
                        poolings,
                        pooling ->
                            options
                                .histories()
                                .build(training, split, pooling.treated())
                                .then(
                                    built ->
                                        pooling
                                            .trainer()
                                            .sample(
                                                built.training(),
                                                options.horizon(),
                                                groupSize,
                                                seed)))
                    .map(samples -> new Samples(first.training().season(), samples)));
  }
}
