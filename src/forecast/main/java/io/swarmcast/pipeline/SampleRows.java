package io.swarmcast.pipeline;

import io.swarmcast.core.Seed;
import io.swarmcast.method.GroupTrainer;
import io.swarmcast.series.History;
import io.swarmcast.series.Seasons;
import io.swarmcast.stats.Indices;
import io.swarmcast.task.Outcome;
import io.swarmcast.task.Plan;
import io.swarmcast.task.Question;
import io.swarmcast.task.Workflow;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * Draws each series' share of the rows of every pooled model that it uses. Most series of a large
 * group give none.
 */
record SampleRows() implements Question<SeriesRun, SampleRows.Drawn> {
  /** In the order of the input's poolings; none if the series has no values to share. */
  record Rows(int season, List<GroupTrainer.Sample> byPooling) {}

  /**
   * What one partition gives.
   *
   * @param members how many of its series have values for each model, and the first of their ids
   * @param seasons of each split, or -1 where nothing was drawn; only these tell its group
   */
  record Drawn(
      List<GroupSummaries.Told<FitPooledModels.Key, GroupTrainer.Sample>> samples,
      List<GroupSummaries.Told<FitPooledModels.Key, Integer>> members,
      int[] seasons) {}

  @Override
  public Workflow<Drawn> answer(List<SeriesRun> all, boolean late) {
    int[] asked =
        Indices.where(
            all.size(),
            i -> !late && all.get(i).takesPart() && !all.get(i).input().poolings().isEmpty());
    return Workflow.ofUnits(
            IntStream.of(asked).mapToObj(i -> new Unit(all.get(i).input())).toList())
        .map(outcomes -> gather(all, asked, outcomes));
  }

  private static Drawn gather(List<SeriesRun> all, int[] asked, List<Outcome<Rows>> outcomes) {
    List<GroupSummaries.Told<FitPooledModels.Key, GroupTrainer.Sample>> samples = new ArrayList<>();
    Map<FitPooledModels.Key, GroupSummaries.Told<FitPooledModels.Key, Integer>> members =
        new LinkedHashMap<>();
    int[] seasons = new int[all.size()];
    Arrays.fill(seasons, -1);
    // By id, so that the groups come in one order however the series are partitioned.
    for (int unit :
        IntStream.range(0, asked.length)
            .boxed()
            .sorted(Comparator.comparing(at -> all.get(asked[at]).id()))
            .toList()) {
      SeriesRun series = all.get(asked[unit]);
      if (outcomes.get(unit) instanceof Outcome.Completed<Rows> done) {
        seasons[asked[unit]] = done.value().season;
        List<FitInput.Pooling> poolings = series.input().poolings();
        for (int at = 0; at < done.value().byPooling.size(); at++) {
          FitPooledModels.Key key =
              new FitPooledModels.Key(
                  GroupKey.of(series.split(), done.value().season), poolings.get(at));
          members.merge(
              key,
              new GroupSummaries.Told<>(series.id(), key, 1),
              (earlier, one) ->
                  new GroupSummaries.Told<>(earlier.id(), key, earlier.summary() + 1));
          GroupTrainer.Sample sample = done.value().byPooling.get(at);
          if (!sample.isEmpty()) {
            samples.add(new GroupSummaries.Told<>(series.id(), key, sample));
          }
        }
      }
    }
    return new Drawn(samples, List.copyOf(members.values()), seasons);
  }

  record Unit(FitInput input) implements FitInput.Unit<Rows> {
    @Override
    public Plan<Rows> plan() {
      HistoryOptions histories = input.options().histories();
      if (!input.split().sharesValues()) {
        List<Integer> seasons =
            histories.seasons().seasonsOf(histories.trainingPart(input.split()));
        return Plan.done(new Rows(Seasons.shortest(seasons), List.of()));
      }
      Split split = input.split().sharedPart();
      History training = histories.trainingPart(split);
      List<FitInput.Pooling> poolings = input.poolings();
      Function<FitInput.Pooling, Plan<History>> build =
          pooling ->
              histories
                  .build(training, split, pooling.treated())
                  .map(BuildHistory.Result::training);
      return build
          .apply(poolings.get(0))
          .then(
              first ->
                  Plan.each(poolings, one -> build.apply(one).then(built -> sample(one, built)))
                      .map(samples -> new Rows(first.season(), samples)));
    }

    private Plan<GroupTrainer.Sample> sample(FitInput.Pooling pooling, History history) {
      Seed seed = input.options().seedOf(input.split(), 0).with("rows");
      return pooling.trainer().sample(history, input.options().horizon(), input.groupSize(), seed);
    }
  }
}
