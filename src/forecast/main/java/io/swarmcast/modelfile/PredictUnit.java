package io.swarmcast.modelfile;

import io.swarmcast.core.RefusedException;
import io.swarmcast.covariate.Explanation;
import io.swarmcast.interval.Calibration;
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
import io.swarmcast.task.Cost;
import io.swarmcast.task.Plan;
import io.swarmcast.task.WorkUnit;
import java.util.Arrays;
import java.util.List;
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
