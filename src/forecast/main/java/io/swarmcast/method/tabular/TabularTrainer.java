package io.swarmcast.method.tabular;

import static java.util.Objects.requireNonNull;

import io.swarmcast.core.Seed;
import io.swarmcast.covariate.Predictor;
import io.swarmcast.covariate.PredictorScreen;
import io.swarmcast.features.tabular.TabularFeatures;
import io.swarmcast.kernel.Workspace;
import io.swarmcast.learn.tabular.RowTable;
import io.swarmcast.learn.tabular.TableLearner;
import io.swarmcast.learn.tabular.TableModel;
import io.swarmcast.method.FitStructure;
import io.swarmcast.method.Fitted;
import io.swarmcast.method.GroupTrainer;
import io.swarmcast.method.summary.Fact;
import io.swarmcast.method.summary.FitSummary;
import io.swarmcast.model.TabularForecaster;
import io.swarmcast.series.History;
import io.swarmcast.stats.Indices;
import io.swarmcast.task.Plan;
import io.swarmcast.task.Task;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Fits a {@link TableLearner} to the rows of a group.
 *
 * @param minValues a group with fewer values has too few different rows to learn from
 */
public record TabularTrainer(TableLearner learner, int maxRows, int minValues)
    implements GroupTrainer {
  /** A larger group gives the rows of so many of its series. */
  private static final int MAX_SERIES = 4_000;

  /** The structural fits of so many series say which covariates and events matter. */
  private static final int MAX_VOTERS = 100;

  private static final int ROWS_A_TASK = 10_000;

  /** The layout depends on the whole group, so a series gives its history and not yet its rows. */
  record SeriesSample(@Nullable History history, @Nullable List<Predictor> effective, Seed seed)
      implements Sample {
    @Override
    public boolean isEmpty() {
      return history == null;
    }
  }

  @Override
  public Plan<Sample> sample(History history, int horizon, int groupSize, Seed seed) {
    boolean gives =
        history.length() > TabularFeatures.MIN_VALUES
            && !history.isConstant()
            && seed.with("gives").rng().uniform() * groupSize < MAX_SERIES;
    return gives && FitStructure.isDrawn(seed, groupSize, MAX_VOTERS)
        ? FitStructure.effectsOf(history)
            .map(effects -> new SeriesSample(history, effects.predictors(), seed))
        : Plan.done(new SeriesSample(gives ? history : null, null, seed));
  }

  @Override
  public Plan<Optional<Fit>> fit(
      List<Sample> samples, int series, int season, int horizon, Seed seed) {
    List<SeriesSample> usable = samples.stream().map(SeriesSample.class::cast).toList();
    List<History> group = usable.stream().map(sample -> requireNonNull(sample.history)).toList();
    if (group.stream().mapToLong(History::length).sum() < minValues) {
      return Plan.done(Optional.empty());
    }
    return Plan.run(new ChooseFeatures(usable.toArray(SeriesSample[]::new), season, horizon))
        .then(
            features ->
                draw(features, usable).then(rows -> train(features, rows, group.size(), seed)));
  }

  private Plan<RowTable> draw(TabularFeatures features, List<SeriesSample> usable) {
    double quota = (double) maxRows / usable.size();
    return Plan.runAll(
            Indices.chunks(usable, (int) Math.ceil(ROWS_A_TASK / quota))
                .map(part -> new DrawRows(features, part.toArray(SeriesSample[]::new), quota))
                .toList())
        .map(RowTable::concat);
  }

  private Plan<Optional<Fit>> train(
      TabularFeatures features, RowTable table, int series, Seed seed) {
    if (table.rows() < minValues / 2) {
      return Plan.done(Optional.empty());
    }
    return Plan.runAll(
            Indices.map(learner.seeds(), number -> new Train(learner, table, seed.with(number))))
        .map(
            models -> Optional.of(new TabularFit(new TabularForecaster(features, models), series)));
  }

  private record ChooseFeatures(SeriesSample[] samples, int season, int horizon)
      implements Task<TabularFeatures> {
    @Override
    public TabularFeatures run(Workspace workspace) {
      List<History> group = Stream.of(samples).map(one -> requireNonNull(one.history)).toList();
      List<List<Predictor>> effective =
          Stream.of(samples).flatMap(one -> Stream.ofNullable(one.effective)).toList();
      PredictorScreen screen = PredictorScreen.of(group, effective, workspace::checkpoint);
      return TabularFeatures.of(group, screen, season, horizon);
    }
  }

  private record Train(TableLearner learner, RowTable table, Seed seed)
      implements Task<TableModel> {
    @Override
    public long workingBytes() {
      return table.rows() * (table.columns() + 48L);
    }

    @Override
    public TableModel run(Workspace workspace) {
      return learner.fit(table, seed, workspace);
    }
  }

  private record TabularFit(TabularForecaster forecaster, int series) implements Fit {
    @Override
    public boolean suits(History history) {
      return history.length() >= forecaster.valuesNeeded();
    }

    @Override
    public Plan<Fitted> appliedTo(History history) {
      List<Fact> facts = new ArrayList<>(List.of(new Fact.PooledOver(series)));
      List<Predictor> predictors = forecaster.features().predictors();
      if (!predictors.isEmpty()) {
        facts.add(Fact.CovariatesUsed.of(predictors));
      }
      return Plan.done(new Fitted(forecaster, FitSummary.of(facts)));
    }
  }
}
