package io.swarmcast.method.pooled;

import io.swarmcast.core.Memo;
import io.swarmcast.core.Seed;
import io.swarmcast.core.Settings;
import io.swarmcast.core.SharedValue;
import io.swarmcast.core.setting.MethodSettings;
import io.swarmcast.features.Framing;
import io.swarmcast.features.TrainingSet;
import io.swarmcast.kernel.Workspace;
import io.swarmcast.learn.Learner;
import io.swarmcast.learn.RobustRegression;
import io.swarmcast.learn.fnn.RobustFnnLearner;
import io.swarmcast.method.FitStructure;
import io.swarmcast.method.GroupTrainer;
import io.swarmcast.prepare.Preparation;
import io.swarmcast.search.Segment;
import io.swarmcast.select.Criterion;
import io.swarmcast.series.History;
import io.swarmcast.stats.Indices;
import io.swarmcast.stats.Vectors;
import io.swarmcast.strategy.SegmentTrainer;
import io.swarmcast.strategy.Strategy;
import io.swarmcast.structural.Effects;
import io.swarmcast.task.Plan;
import io.swarmcast.task.Task;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * One fit across the series of a group: a linear model for each step, and then networks, under any
 * strategy, for what those leave over.
 *
 * @param maxRows the rows that a whole group may give; it bounds time and memory
 * @param adjusts takes the effects of covariates and events out of the rows, as {@code auto} does
 *     for its members
 */
public record PooledTrainer(
    Strategy strategy, List<Learner> learners, int maxRows, int minRows, boolean adjusts)
    implements GroupTrainer {
  private static final int FOLDS = 2;
  private static final int ROW_MAKING_TASKS = 16;
  private static final int MAX_TARGETS = 600_000;
  private static final Comparator<PooledRows.Row> LONGEST_FIRST =
      Comparator.comparingInt(row -> -row.future().length);

  /** What one series gives inside {@code auto}, where the tabular members serve long series. */
  private static final int MAX_ROWS_A_MEMBER = 2_000;

  /** Each costs a structural fit, so a larger group gives more rows from so many of its series. */
  private static final int MAX_ADJUSTED_SERIES = 400;

  private static final double RIDGE = 30;

  /** Where Huber's loss turns linear, in spreads. Networks converge slowly under a tight one. */
  private static final double HUBER_DELTA = 0.5;

  private static final double NETWORK_HUBER_DELTA = 1.5;

  public static PooledTrainer from(Settings settings, Strategy strategy, boolean adjusts) {
    int units = settings.get(MethodSettings.POOLED_HIDDEN_UNITS);
    int seeds = settings.get(MethodSettings.POOLED_SEEDS);
    List<Learner> learners =
        settings.get(MethodSettings.POOLED_WEIGHT_DECAY).stream()
            .<Learner>map(decay -> new RobustFnnLearner(units, decay, NETWORK_HUBER_DELTA, seeds))
            .toList();
    return new PooledTrainer(
        strategy,
        learners,
        settings.get(MethodSettings.POOLED_MAX_ROWS),
        settings.get(MethodSettings.POOLED_MIN_ROWS),
        adjusts);
  }

  /** How a series is scaled for its group's networks. */
  public static Preparation preparationOf(History history) {
    return PooledRows.PREPARER.fit(history.values(), history.seasons());
  }

  @Override
  public Plan<Sample> sample(History history, int horizon, int groupSize, Seed seed) {
    double share =
        (double) Math.min(maxRows, Math.max(2 * minRows, MAX_TARGETS / horizon)) / groupSize;
    double quota = adjusts ? Math.min(Math.max(2 * minRows, MAX_ROWS_A_MEMBER), share) : share;
    if (!adjusts || !FitStructure.hasCauses(history)) {
      return Plan.run(new PooledRows.Draw(history, horizon, quota, seed, Effects.NONE));
    }
    double larger = quota * Math.max(1, (double) groupSize / MAX_ADJUSTED_SERIES);
    return FitStructure.isDrawn(seed, groupSize, MAX_ADJUSTED_SERIES)
        ? FitStructure.effectsOf(history)
            .then(found -> Plan.run(new PooledRows.Draw(history, horizon, larger, seed, found)))
        : Plan.done(new PooledRows(null, new int[0]));
  }

  @Override
  public Plan<Optional<Fit>> fit(
      List<Sample> samples, int series, int season, int horizon, Seed seed) {
    List<PooledRows> giving = samples.stream().map(PooledRows.class::cast).toList();
    return Plan.runAll(
            Indices.chunks(giving, 1 + giving.size() / ROW_MAKING_TASKS)
                .map(part -> new PooledRows.Make(part.toArray(PooledRows[]::new), horizon))
                .toList())
        .map(made -> made.stream().flatMap(Stream::of).sorted(LONGEST_FIRST).toList())
        .then(rows -> fitRows(rows, series, season, horizon, seed));
  }

  private Plan<Optional<Fit>> fitRows(
      List<PooledRows.Row> rows, int series, int season, int horizon, Seed seed) {
    int whole = (int) rows.stream().filter(row -> row.future().length == horizon).count();
    if (whole < minRows) {
      return Plan.done(Optional.empty());
    }
    Rows all = new Rows(rows.toArray(PooledRows.Row[]::new));
    return Plan.runAll(Indices.map(horizon, step -> new FitStep(all, step)))
        .map(steps -> new Framing.Pooled(season, steps.toArray(double[][]::new)))
        .then(
            framing ->
                Plan.run(new Residuals(all, framing, whole))
                    .then(trainingSet -> bestProblem(trainingSet, seed))
                    .then(strategy::cover)
                    .map(cover -> Optional.of(new PooledFit(framing, cover, series))));
  }

  /** A group has rows enough for cross-validation to choose the decay without a margin. */
  private Plan<SegmentTrainer> bestProblem(TrainingSet trainingSet, Seed seed) {
    List<SegmentTrainer> problems =
        learners.stream()
            .map(learner -> new SegmentTrainer(trainingSet, Criterion.NONE, learner, seed))
            .toList();
    if (problems.size() == 1) {
      return Plan.done(problems.get(0));
    }
    Segment all = new Segment(0, trainingSet.horizon());
    return Plan.runAll(problems.stream().map(trainer -> trainer.score(all)).toList())
        .map(errors -> problems.get(errors.indexOf(Collections.min(errors))));
  }

  /** An array, so that tasks that hold it are quick to compare. */
  private record Rows(PooledRows.Row[] all) implements SharedValue {}

  private record FitStep(Rows rows, int step) implements Task<double[]> {
    /** The features, and the regression's two copies of them. */
    @Override
    public long workingBytes() {
      return 4L * Double.BYTES * rows.all.length * rows.all[0].features().inputs(step).length;
    }

    @Override
    public double[] run(Workspace workspace) {
      List<PooledRows.Row> reaching =
          Stream.of(rows.all).filter(row -> row.future().length > step).toList();
      return RobustRegression.fit(
          reaching.stream().map(row -> row.features().inputs(step)).toArray(double[][]::new),
          reaching.stream().mapToDouble(row -> row.target(step)).toArray(),
          RIDGE,
          HUBER_DELTA,
          workspace);
    }
  }

  /** The rows are in series order, so the folds hold out whole series. */
  private record Residuals(Rows group, Framing.Pooled framing, int whole)
      implements Task<TrainingSet> {
    @Override
    public TrainingSet run(Workspace workspace) {
      PooledRows.Row[] rows = group.all;
      double[][] inputs = new double[rows.length][];
      double[][] targets = new double[rows.length][];
      for (int row = 0; row < rows.length; row++) {
        Framing.Frame frame = rows[row].features().frame(framing.coefficients());
        double[] future = rows[row].future();
        inputs[row] = frame.inputs();
        targets[row] = Vectors.of(future.length, step -> frame.toTarget(future[step], step));
      }
      int horizon = framing.coefficients().length;
      List<TrainingSet.Fold> folds = TrainingSet.Fold.cut(whole, FOLDS);
      return new TrainingSet(
          inputs, inputs[0].length, targets, horizon, folds, false, 1, new Memo<>());
    }
  }
}
