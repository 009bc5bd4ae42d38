package io.swarmcast.job;

import io.swarmcast.core.Internal;
import io.swarmcast.core.PublicApi;
import io.swarmcast.core.RefusedException;
import io.swarmcast.core.Settings;
import io.swarmcast.core.Text;
import io.swarmcast.core.setting.JobSettings;
import io.swarmcast.hierarchy.Hierarchy;
import io.swarmcast.series.ForecastOverride;
import io.swarmcast.series.Lifecycle;
import io.swarmcast.series.Planning;
import io.swarmcast.series.Series;
import io.swarmcast.task.Workflow;
import java.util.List;
import java.util.Optional;

/** Asks a {@link SavedModel} for forecasts from newer data. Nothing is trained. */
@PublicApi
public final class PredictRequest
    implements Request<ForecastResult>, OutputOptions<PredictRequest> {
  private final SavedModel model;
  private final List<Series> series;
  private final int horizon;
  private final Settings settings;
  private final Planning planning;

  private PredictRequest(
      SavedModel model, List<Series> series, int horizon, Settings settings, Planning planning) {
    this.planning = planning;
    this.model = model;
    this.series = RequestChecks.checked(series, horizon, settings);
    this.horizon = horizon;
    this.settings = settings;

    // Covariates are checked with the job, once the horizon is final.
    Hierarchy hierarchy = Hierarchy.of(this.series, 0, model.withJobOptions(settings));
    List<Series> all = hierarchy == null ? this.series : hierarchy.series();
    checkHorizon(model, horizon);
    if (model.contents().lifecycle().isEmpty()
        && all.stream().allMatch(one -> obstacleOf(one).isPresent())) {
      throw RefusedException.of(
          "series %s: %s.", Text.quote(all.get(0).id()), obstacleOf(all.get(0)).orElseThrow());
    }
  }

  static void checkHorizon(SavedModel model, int horizon) {
    if (horizon > model.horizon()) {
      throw RefusedException.of(
          "the horizon cannot be %d, since the model was trained for %d. Ask for fewer steps, or train it again.",
          horizon, model.horizon());
    }
  }

  private Optional<String> obstacleOf(Series one) {
    return model.index().obstacle(one.id(), one.timeline().frequency());
  }

  /** At the model's own horizon. A series that the model cannot serve fails alone. */
  public static PredictRequest of(SavedModel model, List<Series> series) {
    return new PredictRequest(model, series, model.horizon(), Settings.defaults(), Planning.NONE);
  }

  /** The same request for fewer steps. */
  public PredictRequest withHorizon(int steps) {
    return new PredictRequest(model, series, steps, settings, planning);
  }

  /**
   * The same request with one setting changed. A prediction heeds {@code level}, {@code quantiles},
   * {@code cumulative}, {@code periods}, {@code bounds}, {@code reconcile} and {@code explain}.
   */
  @Override
  public PredictRequest with(String key, Object value) {
    return withSettings(settings.with(key, value));
  }

  /** Says which items are new, which succeed others, and which end. */
  public PredictRequest withLifecycle(List<Lifecycle> rows) {
    return new PredictRequest(model, series, horizon, settings, planning.withLifecycle(rows));
  }

  /**
   * Turns the forecasts into a plan. {@link Forecast#statistical} keeps the model's own figures.
   */
  public PredictRequest withOverrides(List<ForecastOverride> rows) {
    return new PredictRequest(model, series, horizon, settings, planning.withOverrides(rows));
  }

  /**
   * Also draws so many sample paths of each series, which {@link ForecastResult#paths} then gives.
   */
  public PredictRequest withPaths(int count) {
    return with(JobSettings.PATHS.key(), true).with(JobSettings.PATH_COUNT.key(), count);
  }

  /** The same request with all its settings replaced. */
  public PredictRequest withSettings(Settings replacement) {
    return new PredictRequest(model, series, horizon, replacement, planning);
  }

  @Override
  @Internal
  public Workflow<ForecastResult> workflow() {
    return WholeResults.forecast(
        JobSeries.of(
            new JobSpec(
                JobSpec.Kind.PREDICT, horizon, List.of(model.method()), settings, model, planning),
            series));
  }
}
