package io.swarmcast.pipeline;

import static java.util.Objects.requireNonNull;

import io.swarmcast.method.combination.Combination;
import io.swarmcast.method.combination.GroupWeights;
import io.swarmcast.method.combination.MemberForecasts;
import io.swarmcast.task.Outcome;
import io.swarmcast.task.Plan;
import io.swarmcast.task.StageLabel;
import io.swarmcast.task.WorkUnit;
import io.swarmcast.task.Workflow;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/** Learns, for each group, how far to trust each member of a method that is a combination. */
record WeighGroup(FitOptions options)
    implements GroupSummaries.Topic<WeighGroup.Key, MemberForecasts> {
  /** Sparse demand is weighed apart, since it has other members and another loss. */
  record Key(GroupKey group, int method, boolean sparse) {}

  @Override
  public List<Key> groupsOf(SeriesRun series) {
    List<Key> keys = new ArrayList<>();
    for (int method = 0; method < options.methods().size(); method++) {
      if (options.methods().get(method) instanceof Combination) {
        HoldoutForecasts made = series.holdout().forecastsOf(method);
        keys.add(
            new Key(GroupKey.of(series.split(), made.season()), method, made.members().sparse()));
      }
    }
    return keys;
  }

  @Override
  public MemberForecasts summary(SeriesRun series, Key key) {
    return series.holdout().forecastsOf(key.method()).members();
  }

  Workflow<GroupLesson> learn(
      Map<Key, GroupShare.Gathered<MemberForecasts>> groups, StageLabel label) {
    List<Key> keys = List.copyOf(groups.keySet());
    return label
        .run(
            keys.stream()
                .map(key -> new Unit(key, options, requireNonNull(groups.get(key))))
                .toList())
        .map(
            found ->
                new Weights(
                    this,
                    keys.stream()
                        .collect(
                            Collectors.toMap(key -> key, key -> found.get(keys.indexOf(key))))));
  }

  record Weights(WeighGroup step, Map<Key, Outcome<GroupWeights>> byGroup) implements GroupLesson {
    @Override
    public SeriesRun receive(SeriesRun series) {
      Map<Integer, Outcome<GroupWeights>> byMethod = new HashMap<>();
      for (Key key : step.groupsOf(series)) {
        Optional.ofNullable(byGroup.get(key))
            .ifPresent(weights -> byMethod.put(key.method(), weights));
      }
      return series.with(series.holdout().weighed(byMethod));
    }
  }

  record Unit(Key key, FitOptions options, GroupShare.Gathered<MemberForecasts> forecasts)
      implements WorkUnit<GroupWeights> {
    @Override
    public String subject() {
      return "the mix of the " + key.group().frequency() + " series";
    }

    /** Its tasks are too short to repay sending their table. */
    @Override
    public int parallelism() {
      return 1;
    }

    @Override
    public Plan<GroupWeights> plan() {
      Combination method = (Combination) options.methods().get(key.method());
      return method.weigh(forecasts.summaries(), options.horizon(), options.seed().with("mix"));
    }
  }
}
