package io.swarmcast.pipeline;

import static java.util.Objects.requireNonNull;

import io.swarmcast.core.Seed;
import io.swarmcast.method.GroupTrainer;
import io.swarmcast.stats.Indices;
import io.swarmcast.task.Cost;
import io.swarmcast.task.Outcome;
import io.swarmcast.task.Plan;
import io.swarmcast.task.WorkUnit;
import io.swarmcast.task.Workflow;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Fits each model that a group shares to the rows of its series, whose number is bounded. */
record FitPooledModels(Stage stage)
    implements GroupStep<FitPooledModels.Key, GroupTrainer.Sample, FitPooledModels.Model> {
  record Key(GroupKey group, FitInput.Pooling pooling, int repeat, int horizon, Seed seed) {}

  /** A group's fit, if it had the data for one, and each series' share of the cost. */
  record Result(Optional<GroupTrainer.Fit> fit, Cost cost) {}

  /** A pooled model as the series of its group get it, without the rows. */
  record Model(FitInput.Pooling pooling, int repeat, Outcome<Result> outcome) {}

  @Override
  public List<Key> groupsOf(SeriesRun series) {
    List<Key> keys = new ArrayList<>();
    if (series.rows() != null) {
      GroupKey group = GroupKey.of(series.split(), series.rows().season());
      FitOptions options = series.input().options();
      for (FitInput.Pooling pooling : series.input().poolings()) {
        for (int repeat = 0; repeat < options.repeats(); repeat++) {
          keys.add(new Key(group, pooling, repeat, options.horizon(), options.seed()));
        }
      }
    }
    return keys;
  }

  @Override
  public List<SeriesRun> representatives(List<SeriesRun> members) {
    return members.stream()
        .filter(one -> !requireNonNull(one.rows()).byPooling().isEmpty())
        .toList();
  }

  @Override
  public GroupTrainer.Sample summary(SeriesRun series, Key key) {
    return requireNonNull(series.rows())
        .byPooling()
        .get(series.input().poolings().indexOf(key.pooling));
  }

  @Override
  public Workflow<List<Model>> learn(List<Group<Key, GroupTrainer.Sample>> groups) {
    List<Unit> units =
        groups.stream().map(one -> new Unit(one.key(), List.copyOf(one.summaries()))).toList();
    return stage
        .run(units)
        .map(fits -> Indices.map(fits.size(), u -> units.get(u).model(fits.get(u))));
  }

  @Override
  public SeriesRun receive(SeriesRun series, Map<Key, Model> learned) {
    return series.with(series.input().withPooled(List.copyOf(learned.values())));
  }

  record Unit(Key key, List<GroupTrainer.Sample> samples) implements WorkUnit<Result> {
    @Override
    public String subject() {
      return "the pooled " + key.group.frequency() + " series";
    }

    /** Most of its time goes to one or two long tasks, whose rows are many megabytes to send. */
    @Override
    public int parallelism() {
      return 4;
    }

    @Override
    public Plan<Result> plan() {
      Seed seed = key.seed.with("pooled").with(key.repeat);
      return key.pooling
          .trainer()
          .fit(samples, key.group.season(), key.horizon, seed)
          .then(fit -> Plan.cost().map(cost -> new Result(fit, cost.sharedBy(samples.size()))));
    }

    Model model(Outcome<Result> outcome) {
      return new Model(key.pooling, key.repeat, outcome);
    }
  }
}
