package io.swarmcast.modelfile;

import static java.util.Objects.requireNonNull;

import io.swarmcast.core.RefusedException;
import io.swarmcast.covariate.Explanation;
import io.swarmcast.interval.Calibration;
import io.swarmcast.interval.Distribution;
import io.swarmcast.interval.Prediction;
import io.swarmcast.method.summary.Fact;
import io.swarmcast.method.summary.FitSummary;
import io.swarmcast.model.SeriesModel;
import io.swarmcast.pipeline.Assessment;
import io.swarmcast.pipeline.MethodFit;
import io.swarmcast.pipeline.Predict;
import io.swarmcast.pipeline.Split;
import io.swarmcast.pipeline.SplitResult;
import io.swarmcast.series.History;
import io.swarmcast.series.Moment;
import io.swarmcast.series.Series;
import io.swarmcast.series.Timeline;
import io.swarmcast.stats.Vectors;
import io.swarmcast.task.Cost;
import io.swarmcast.task.DirectRunner;
import io.swarmcast.task.Plan;
import io.swarmcast.task.WorkUnit;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Continues one series with its saved model.
 *
 * @param entry null if the model has not seen the series
 * @param kin null unless they serve it in the entry's place
 * @param obstacle why the model cannot serve it at all; else empty
 */
public record PredictUnit(
    Split split,
    ModelFile.@Nullable Entry entry,
    @Nullable Kin kin,
    String obstacle,
    Options options,
    double[] holdoutErrors)
    implements WorkUnit<SplitResult> {
  /**
   * Each new value takes a forecast of its own, whose cost grows with the history. One step ahead,
   * older values than both of these hardly count.
   */
  private static final int VALUES_TO_SCREEN = 2_500;

  private static final int DAYS_TO_SCREEN = 98;

  /**
   * {@code trained} is the model's own horizon, which is forecast and then cut, so that fewer steps
   * are the same first steps.
   */
  public record Options(
      int maxHistory, int trained, int horizon, boolean calibrates, boolean explains) {}

  @Override
  public String subject() {
    return split.id();
  }

  @Override
  public Plan<SplitResult> plan() {
    History recent = split.trainingPart(options.maxHistory);
    if (kin != null) {
      if (!recent.hasValues()) {
        throw new RefusedException("it has no values");
      }
      return Plan.run(new ServeNewcomer(recent, kin, options.trained))
          .then(served -> predict(served.model(), served.calibration(), served.summary(), recent));
    }
    if (entry == null) {
      throw new RefusedException(obstacle);
    }
    entry.model().check(recent);
    long position =
        Math.floorDiv(recent.timeline().start() - entry.start() + entry.step() / 2, entry.step());
    return predict(
        entry.model(), entry.calibration(), entry.summary(), recent.atPosition(position));
  }

  /**
   * The position of the first step after those that its model was trained on. It must have an
   * entry.
   */
  public int afterTraining() {
    Timeline timeline = split.observed().timeline();
    long last =
        Moment.parse(requireNonNull(entry).to())
            .map(time -> timeline.nearest(timeline.timeOf(time, true)))
            .orElse(-1L);
    return (int) Math.max(0, Math.min(split.observed().length(), last + 1));
  }

  /**
   * The forecast that screens the value after another history of the same series, on this thread.
   * Empty if that is too short for the model.
   */
  public Optional<Distribution> from(Series history) {
    int known = Vectors.withoutEmptyEnd(history.history().values()).length;
    if (entry == null || known < entry.model().forecaster().valuesNeeded()) {
      return Optional.empty();
    }
    int enough =
        Math.max(
            Math.max(VALUES_TO_SCREEN, history.timeline().stepsIn(DAYS_TO_SCREEN)),
            entry.model().forecaster().valuesNeeded());
    int used = Math.min(options.maxHistory, Math.min(known, enough) + history.length() - known);
    Options plain = new Options(used, options.trained, options.horizon, true, false);
    PredictUnit earlier =
        new PredictUnit(
            Split.atEnd(history, split.bounds()), entry, null, "", plain, holdoutErrors);
    return Optional.of(DirectRunner.run(earlier.plan()).first().distribution(0, false));
  }

  private Plan<SplitResult> predict(
      SeriesModel model, Calibration calibration, FitSummary summary, History placed) {
    Prediction.Scaling scaling =
        options.calibrates ? calibration.scaling() : Prediction.Scaling.NONE;
    Assessment assessed = new Assessment(calibration, null, holdoutErrors);
    int[] origins = {placed.length()};
    return Plan.run(
            new Predict(
                model, placed, origins, options.trained, split.bounds(), scaling, options.explains))
        .map(made -> new SplitResult.Run(shortened(made, summary), assessed))
        .map(run -> new SplitResult(model.seasons(), List.of(List.of(run))));
  }

  private MethodFit shortened(Predict.Result made, FitSummary trainedAs) {
    Explanation whole = made.explanation();
    return new MethodFit(
        List.of(made.predictions().get(0).steps(0, options.horizon)),
        whole == null ? null : whole.map(values -> Arrays.copyOf(values, options.horizon)),
        trainedAs.after(made.findings().stream().<Fact>map(Fact.Treated::new).toList()),
        Cost.NONE,
        null);
  }
}
