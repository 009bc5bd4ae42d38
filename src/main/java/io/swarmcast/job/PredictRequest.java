package io.swarmcast.job;

import static java.util.Objects.requireNonNull;

import io.swarmcast.core.Internal;
import io.swarmcast.core.PublicApi;
import io.swarmcast.core.RefusedException;
import io.swarmcast.core.Settings;
import io.swarmcast.core.Text;
import io.swarmcast.series.Series;
import io.swarmcast.series.Timeline;
import io.swarmcast.strategy.Account;
import io.swarmcast.strategy.Predict;
import io.swarmcast.task.Cost;
import io.swarmcast.task.Plan;
import io.swarmcast.task.Workflow;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Asks a {@link SavedModel} for forecasts from newer data. Nothing is trained. */
@PublicApi
public final class PredictRequest implements Request<ForecastResult> {
  private final SavedModel model;
  private final List<Series> series;
  private final int horizon;
  private final Settings settings;
  private final Map<String, SavedModel.Entry> entries = new LinkedHashMap<>();

  private PredictRequest(SavedModel model, List<Series> series, int horizon, Settings settings) {
    this.model = model;
    this.series = JobOptions.checked(series, horizon, settings);
    this.horizon = horizon;
    this.settings = settings;
    model.contents().series().forEach(entry -> entries.put(entry.id(), entry));
    if (horizon > model.horizon()) {
      throw new RefusedException(
          Text.format(
              "the horizon cannot be %d, since the model was trained for %d. Ask for fewer steps, or train it again.",
              horizon, model.horizon()));
    }
    if (series.stream().allMatch(one -> obstacle(one) != null)) {
      throw new RefusedException(
          "series " + Text.quote(series.get(0).id()) + ": " + obstacle(series.get(0)) + ".");
    }
  }

  /** At the model's own horizon. A series that the model cannot serve fails alone. */
  public static PredictRequest of(SavedModel model, List<Series> series) {
    return new PredictRequest(model, series, model.horizon(), Settings.defaults());
  }

  /** The same request for fewer steps. */
  public PredictRequest withHorizon(int steps) {
    return new PredictRequest(model, series, steps, settings);
  }

  /** The same request with one setting changed. Only {@code "level"} matters to a prediction. */
  public PredictRequest with(String key, Object value) {
    return withSettings(settings.with(key, value));
  }

  /** The same request with all its settings replaced. */
  public PredictRequest withSettings(Settings replacement) {
    return new PredictRequest(model, series, horizon, replacement);
  }

  private @Nullable String obstacle(Series one) {
    SavedModel.Entry entry = entries.get(one.id());
    if (entry == null) {
      return "the model does not know it; it knows "
          + Text.some(entries.keySet().stream().map(Text::quote).toList(), 3)
          + ". Train a model that includes it";
    }
    Timeline timeline = one.timeline();
    if (!timeline.frequency().equals(entry.frequency())) {
      return "its frequency is "
          + timeline.frequency()
          + ", but the model's is "
          + entry.frequency()
          + ". Give data of that frequency, or name it with --frequency";
    }
    return null;
  }

  @Override
  @Internal
  public Workflow<ForecastResult> workflow() {
    List<Double> levels = JobOptions.from(settings).levels();
    return new Workflow.Stage<Trial, ForecastResult>(
        "predicting",
        1,
        null,
        series.size(),
        index -> series.get(index).id(),
        index -> plan(series.get(index), !levels.isEmpty()),
        outcomes ->
            new Workflow.Finished<>(
                ForecastResult.gather(model.method(), series, outcomes, levels, null)));
  }

  private Plan<Trial> plan(Series whole, boolean withScales) {
    String obstacle = obstacle(whole);
    if (obstacle != null) {
      throw new RefusedException(obstacle);
    }
    SavedModel.Entry entry = requireNonNull(entries.get(whole.id()));
    Series recent = Case.at(whole, whole.length(), 0).trainingPart(model.contents().mostValues());
    entry.model().check(recent.values());
    long firstTime =
        Math.floorDiv(recent.timeline().start() - entry.start() + entry.step() / 2, entry.step());
    Account account = Account.ofPhrases(entry.fitted(), entry.fallback());
    // The whole horizon is forecast and then cut, so that fewer steps are the same first steps.
    return Plan.run(
            new Predict(
                entry.model(),
                recent.values(),
                firstTime,
                new int[] {recent.length()},
                model.horizon(),
                withScales))
        .map(
            made ->
                new Trial(
                    entry.model().seasons(),
                    List.of(
                        List.of(
                            new Trial.Run(
                                List.of(made.get(0).steps(0, horizon)),
                                account,
                                Cost.NONE,
                                null,
                                entry.calibration())))));
  }
}
