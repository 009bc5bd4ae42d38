package io.swarmcast.modelfile;

import io.swarmcast.core.RefusedException;
import io.swarmcast.core.Settings;
import io.swarmcast.core.Text;
import io.swarmcast.core.setting.JobSettings;
import io.swarmcast.covariate.Explanation;
import io.swarmcast.interval.Calibration;
import io.swarmcast.interval.Outputs;
import io.swarmcast.interval.Prediction;
import io.swarmcast.method.summary.Fact;
import io.swarmcast.method.summary.FitSummary;
import io.swarmcast.model.SeriesModel;
import io.swarmcast.pipeline.Assessment;
import io.swarmcast.pipeline.MethodFit;
import io.swarmcast.pipeline.Predict;
import io.swarmcast.pipeline.Split;
import io.swarmcast.pipeline.SplitOutcome;
import io.swarmcast.pipeline.SplitResult;
import io.swarmcast.series.History;
import io.swarmcast.series.Timeline;
import io.swarmcast.stats.Indices;
import io.swarmcast.task.Cost;
import io.swarmcast.task.Plan;
import io.swarmcast.task.WorkUnit;
import io.swarmcast.task.Workflow;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Continues one series with its saved model.
 *
 * @param entry null if the model cannot serve the series, for the reason in {@code obstacle}
 * @param trained the model's own horizon, which is forecast and then cut, so that fewer steps are
 *     the same first steps
 */
public record PredictUnit(
    Split split,
    ModelFile.@Nullable Entry entry,
    String obstacle,
    int maxHistory,
    int trained,
    int horizon,
    boolean calibrates,
    boolean explains,
    double[] holdoutErrors)
    implements WorkUnit<SplitResult> {
  /** One for each series, in order. */
  public static List<PredictUnit> of(
      ModelFile file, List<Split> splits, int horizon, Settings settings) {
    Map<String, ModelFile.Entry> entries = new LinkedHashMap<>();
    file.series().forEach(entry -> entries.put(entry.id(), entry));
    String unknown =
        "the model does not know it; it knows "
            + Text.some(entries.keySet().stream().map(Text::quote).toList(), 3)
            + ". Train a model that includes it";

    boolean calibrates = Outputs.from(settings).needCalibration();
    boolean explains = settings.get(JobSettings.EXPLAIN);
    return splits.stream()
        .map(
            one -> {
              ModelFile.Entry entry = entries.get(one.id());
              String obstacle =
                  entry == null ? unknown : mismatch(entry, one.observed().timeline());
              return new PredictUnit(
                  one,
                  obstacle.isEmpty() ? entry : null,
                  obstacle,
                  file.maxHistory(),
                  file.horizon(),
                  horizon,
                  calibrates,
                  explains,
                  file.holdoutErrors().getOrDefault(one.id(), new double[0]));
            })
        .toList();
  }

  /** The one stage of a prediction. */
  public static Workflow<List<SplitOutcome>> run(List<PredictUnit> units) {
    return Workflow.stage("predicting", 1, null, units)
        .map(
            all ->
                Indices.map(
                    all.size(), u -> new SplitOutcome(units.get(u).split, () -> all.get(u))));
  }

  private static String mismatch(ModelFile.Entry entry, Timeline timeline) {
    return timeline.frequency().equals(entry.frequency())
        ? ""
        : Text.format(
            "its frequency is %s, but the model's is %s. Give data of that frequency, or name it with --frequency",
            timeline.frequency(), entry.frequency());
  }

  @Override
  public String subject() {
    return split.id();
  }

  @Override
  public Plan<SplitResult> plan() {
    if (entry == null) {
      throw new RefusedException(obstacle);
    }
    SeriesModel model = entry.model();
    Calibration calibration = entry.calibration();
    FitSummary summary = entry.summary();
    History recent = split.trainingPart(maxHistory);
    model.check(recent);
    long position =
        Math.floorDiv(recent.timeline().start() - entry.start() + entry.step() / 2, entry.step());
    Prediction.Scaling scaling = calibrates ? calibration.scaling() : Prediction.Scaling.NONE;
    Assessment assessed = new Assessment(calibration, null, holdoutErrors);
    int[] origins = {recent.length()};
    History placed = recent.atPosition(position);
    return Plan.run(new Predict(model, placed, origins, trained, split.bounds(), scaling, explains))
        .map(made -> new SplitResult.Run(shortened(made, summary), assessed))
        .map(run -> new SplitResult(model.seasons(), List.of(List.of(run))));
  }

  private MethodFit shortened(Predict.Result made, FitSummary trainedAs) {
    Explanation whole = made.explanation();
    return new MethodFit(
        List.of(made.predictions().get(0).steps(0, horizon)),
        whole == null ? null : whole.map(values -> Arrays.copyOf(values, horizon)),
        trainedAs.after(made.findings().stream().<Fact>map(Fact.Treated::new).toList()),
        Cost.NONE,
        null);
  }
}
