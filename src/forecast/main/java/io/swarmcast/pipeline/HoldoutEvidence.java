package io.swarmcast.pipeline;

import io.swarmcast.method.combination.GroupWeights;
import io.swarmcast.method.combination.SeriesWeights;
import io.swarmcast.task.Outcome;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What one series' hold-out has shown. Each list and map goes by the position of the method.
 *
 * @param forecasts until they have been assessed
 * @param groupWeights for the methods that are combinations
 * @param assessments fails if the hold-out or its weighing did, since going on without them would
 *     give other bytes than a run in which they worked
 */
record HoldoutEvidence(
    Outcome<List<HoldoutForecasts>> forecasts,
    Map<Integer, Outcome<GroupWeights>> groupWeights,
    Outcome<List<Assessment>> assessments) {
  static final HoldoutEvidence NONE = of(new Outcome.OutOfTime<>());

  static HoldoutEvidence of(Outcome<List<HoldoutForecasts>> forecasts) {
    return new HoldoutEvidence(forecasts, Map.of(), new Outcome.OutOfTime<>());
  }

  HoldoutEvidence weighed(Map<Integer, Outcome<GroupWeights>> weights) {
    return new HoldoutEvidence(forecasts, Map.copyOf(weights), assessments);
  }

  static HoldoutEvidence assessed(Outcome<List<Assessment>> assessments) {
    return new HoldoutEvidence(NONE.forecasts, Map.of(), assessments);
  }

  HoldoutForecasts forecastsOf(int method) {
    return HoldoutForecasts.of(forecasts, method);
  }

  /**
   * The series' own weights; null unless the method is a combination that its group has weighed.
   */
  @Nullable SeriesWeights weightsOf(int method, HoldoutForecasts made) {
    return groupWeights.get(method) instanceof Outcome.Completed<GroupWeights> found
        ? found.value().of(made.members())
        : null;
  }
}
