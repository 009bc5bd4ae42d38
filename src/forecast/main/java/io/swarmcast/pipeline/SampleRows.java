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
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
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
   * @param seasons of each split, or -1 where nothing was drawn; only these tell its group
   */
  record Drawn(List<GroupShare<FitPooledModels.Key, GroupTrainer.Sample>> samples, int[] seasons) {}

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
    GroupShare.Builder<FitPooledModels.Key, GroupTrainer.Sample> samples =
        new GroupShare.Builder<>();
    int[] seasons = new int[all.size()];
    Arrays.fill(seasons, -1);
    for (int unit = 0; unit < asked.length; unit++) {
      SeriesRun series = all.get(asked[unit]);
      if (outcomes.get(unit) instanceof Outcome.Completed<Rows> done) {
        seasons[asked[unit]] = done.value().season;
        List<FitInput.Pooling> poolings = series.input().poolings();
        for (int at = 0; at < done.value().byPooling.size(); at++) {
          FitPooledModels.Key key =
              new FitPooledModels.Key(
                  GroupKey.of(series.split(), done.value().season), poolings.get(at));
          samples.add(
              series.id(),
              key,
              Optional.of(done.value().byPooling.get(at)).filter(sample -> !sample.isEmpty()));
        }
      }
    }
    return new Drawn(samples.shares(), seasons);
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
