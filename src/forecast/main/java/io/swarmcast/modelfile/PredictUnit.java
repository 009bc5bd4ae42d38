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
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Continues one series with its saved model.
 *
 * @param entry null if the model has not seen the series
 * @param kin null unless they serve it in the entry's place
 * @param obstacle why the model cannot serve it at all; else empty
 * @param trained the model's own horizon, which is forecast and then cut, so that fewer steps are
 *     the same first steps
 */
public record PredictUnit(
    Split split,
    ModelFile.@Nullable Entry entry,
    @Nullable Kin kin,
    String obstacle,
    int maxHistory,
    int trained,
    int horizon,
    boolean calibrates,
    boolean explains,
    double[] holdoutErrors)
    implements WorkUnit<SplitResult> {
  private static final Pattern UUID_PARTS =
      Pattern.compile(
          "(\\p{XDigit}{8})-(\\p{XDigit}{4})-(\\p{XDigit}{4})-(\\p{XDigit}{4})-(\\p{XDigit}{12})");

  /** One for each series, in order. */
  public static List<PredictUnit> of(
      ModelFile file, List<Split> splits, int horizon, Settings settings) {
    Map<String, ModelFile.Entry> entries = new LinkedHashMap<>();
    file.series().forEach(entry -> entries.put(entry.id(), entry));
    String unknown =
        "the model does not know it; it knows "
            + Text.some(entries.keySet().stream().map(Text::quote).toList(), 3)
            + ", and has nothing that it learned across series of this frequency. Train a model that includes it";
    Map<String, List<ModelFile.Entry>> byFrequency =
        file.series().stream().collect(Collectors.groupingBy(ModelFile.Entry::frequency));
    Map<String, Optional<Kin>> kins = new HashMap<>();
    Function<Split, Optional<Kin>> kinOf =
        one ->
            kins.computeIfAbsent(
                one.observed().timeline().frequency(),
                frequency -> Optional.ofNullable(byFrequency.get(frequency)).flatMap(Kin::of));

    boolean calibrates = Outputs.from(settings).needCalibration();
    boolean explains = settings.get(JobSettings.EXPLAIN);
    return splits.stream()
        .map(
            one -> {
              ModelFile.Entry entry =
                  entries.getOrDefault(one.id(), entries.get(asReadByRelease2(one.id())));
              Kin kin = entry == null ? kinOf.apply(one).orElse(null) : null;
              String obstacle =
                  entry != null
                      ? mismatch(entry, one.observed().timeline())
                      : kin == null ? unknown : "";
              return new PredictUnit(
                  one,
                  obstacle.isEmpty() ? entry : null,
                  kin,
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

  /** Release 0.2 read Parquet's UUIDs without their dashes, and its models know them so. */
  private static String asReadByRelease2(String id) {
    return UUID_PARTS.matcher(id).replaceAll("$1$2$3$4$5");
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
    History recent = split.trainingPart(maxHistory);
    if (kin != null) {
      if (!recent.hasValues()) {
        throw new RefusedException("it has no values");
      }
      return Plan.run(new ServeNewcomer(recent, kin, trained))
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
    Prediction.Scaling scaling = calibrates ? calibration.scaling() : Prediction.Scaling.NONE;
    Assessment assessed = new Assessment(calibration, null, holdoutErrors);
    int[] origins = {placed.length()};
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
