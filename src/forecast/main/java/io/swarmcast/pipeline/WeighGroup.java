package io.swarmcast.pipeline;

import io.swarmcast.method.combination.Combination;
import io.swarmcast.method.combination.GroupWeights;
import io.swarmcast.method.combination.MemberForecasts;
import io.swarmcast.task.Outcome;
import io.swarmcast.task.Plan;
import io.swarmcast.task.WorkUnit;
import io.swarmcast.task.Workflow;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Learns, for each group, how far to trust each member of a method that is a combination. */
record WeighGroup(Stage stage, FitOptions options)
    implements GroupStep<WeighGroup.Key, MemberForecasts, Outcome<GroupWeights>> {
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
  public List<SeriesRun> representatives(List<SeriesRun> members) {
    return GroupStep.sample(members, options.seed());
  }

  @Override
  public MemberForecasts summary(SeriesRun series, Key key) {
    return series.holdout().forecastsOf(key.method()).members();
  }

  @Override
  public Workflow<List<Outcome<GroupWeights>>> learn(List<Group<Key, MemberForecasts>> groups) {
    return stage.run(
        groups.stream()
            .map(one -> new Unit(one.key(), options, List.copyOf(one.summaries())))
            .toList());
  }

  @Override
  public SeriesRun receive(SeriesRun series, Map<Key, Outcome<GroupWeights>> learned) {
    Map<Integer, Outcome<GroupWeights>> byMethod = new HashMap<>();
    learned.forEach((key, weights) -> byMethod.put(key.method(), weights));
    return series.with(series.holdout().weighed(byMethod));
  }

  record Unit(Key key, FitOptions options, List<MemberForecasts> forecasts)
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
      return method.weigh(forecasts, options.horizon(), options.seed().with("mix"));
    }
  }
}
