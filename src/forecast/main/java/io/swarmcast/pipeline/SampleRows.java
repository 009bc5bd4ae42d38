package io.swarmcast.pipeline;

import io.swarmcast.core.Seed;
import io.swarmcast.method.GroupTrainer;
import io.swarmcast.series.History;
import io.swarmcast.series.Seasons;
import io.swarmcast.task.Outcome;
import io.swarmcast.task.Plan;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;

/** Draws each series' share of the rows of every pooled model that it uses. */
record SampleRows(Stage stage) implements SeriesStep<SampleRows.Rows> {
  /** In the order of the input's poolings; none if the series has no values to share. */
  record Rows(int season, List<GroupTrainer.Sample> byPooling) {}

  @Override
  public boolean concerns(SeriesRun series) {
    return !series.input().poolings().isEmpty();
  }

  @Override
  public Unit unit(SeriesRun series) {
    return new Unit(series.input());
  }

  @Override
  public SeriesRun keep(SeriesRun series, Supplier<Outcome<Rows>> outcome) {
    return outcome.get().completed().map(series::with).orElse(series);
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
