package io.swarmcast.pipeline;

import io.swarmcast.core.Seed;
import io.swarmcast.method.GroupTrainer;
import io.swarmcast.stats.Indices;
import io.swarmcast.task.Cost;
import io.swarmcast.task.Move;
import io.swarmcast.task.Outcome;
import io.swarmcast.task.Partitions;
import io.swarmcast.task.Plan;
import io.swarmcast.task.StageLabel;
import io.swarmcast.task.WorkUnit;
import io.swarmcast.task.Workflow;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Fits each model that a group shares to the rows of its series, whose number is bounded, and hands
 * the models to one partition.
 *
 * @param seasons those of its splits, as {@link SampleRows} found them
 */
record FitPooledModels(FitPooledModels.Models models, int[] seasons)
    implements Move<SeriesRun, SeriesRun> {
  record Key(GroupKey group, FitInput.Pooling pooling) {}

  /** A group's fit, if it had the data for one, and each series' share of the cost. */
  record Result(Optional<GroupTrainer.Fit> fit, Cost cost) {}

  /** A pooled model as the series of its group get it, without the rows. */
  record Model(FitInput.Pooling pooling, int repeat, Outcome<Result> outcome) {}

  /** A model for each repeat. */
  record Models(Map<Key, List<Model>> byKey) {}

  static Workflow<Partitions<SeriesRun>> run(
      Partitions<SeriesRun> all, FitOptions options, StageLabel sampling, StageLabel pooling) {
    if (!options.pools()) {
      return Workflow.done(all);
    }
    return all.ask(sampling, new SampleRows())
        .then(
            answers -> {
              List<SampleRows.Drawn> drawn = List.copyOf(answers);
              List<int[]> seasons = drawn.stream().map(SampleRows.Drawn::seasons).toList();
              List<Unit> units = unitsOf(drawn, options);
              List<Key> keys = units.stream().map(Unit::key).toList();
              return pooling
                  .run(units)
                  .map(
                      fits -> {
                        Models models = new Models(new LinkedHashMap<>());
                        for (int unit = 0; unit < keys.size(); unit++) {
                          List<Model> repeats =
                              models.byKey.computeIfAbsent(
                                  keys.get(unit), unseen -> new ArrayList<>());
                          repeats.add(
                              new Model(keys.get(unit).pooling, repeats.size(), fits.get(unit)));
                        }
                        return all.thenEach(
                            position -> new FitPooledModels(models, seasons.get(position)));
                      });
            });
  }

  private static List<Unit> unitsOf(List<SampleRows.Drawn> drawn, FitOptions options) {
    List<Unit> units = new ArrayList<>();
    GroupShare.byGroup(drawn.stream().map(SampleRows.Drawn::samples).toList())
        .forEach(
            (key, samples) -> {
              for (int repeat = 0; repeat < options.repeats(); repeat++) {
                units.add(
                    new Unit(
                        key,
                        samples,
                        options.horizon(),
                        options.seed().with("pooled").with(repeat)));
              }
            });
    return units;
  }

  @Override
  public Workflow<List<SeriesRun>> apply(List<SeriesRun> all, boolean late) {
    return Workflow.done(
        Indices.map(
            all.size(), i -> seasons[i] < 0 ? all.get(i) : receive(all.get(i), seasons[i])));
  }

  private SeriesRun receive(SeriesRun series, int season) {
    GroupKey group = GroupKey.of(series.split(), season);
    return series.with(
        series
            .input()
            .withPooled(
                series.input().poolings().stream()
                    .flatMap(
                        pooling ->
                            models.byKey.getOrDefault(new Key(group, pooling), List.of()).stream())
                    .toList()));
  }

  record Unit(Key key, GroupShare.Gathered<GroupTrainer.Sample> samples, int horizon, Seed seed)
      implements WorkUnit<Result> {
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
      return key.pooling
          .trainer()
          .fit(samples.summaries(), samples.members(), key.group.season(), horizon, seed)
          .then(fit -> Plan.cost().map(cost -> new Result(fit, cost.sharedBy(samples.members()))));
    }
  }
}
