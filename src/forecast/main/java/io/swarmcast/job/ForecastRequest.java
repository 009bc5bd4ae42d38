package io.swarmcast.job;

import io.swarmcast.core.Internal;
import io.swarmcast.core.PublicApi;
import io.swarmcast.core.Settings;
import io.swarmcast.core.setting.JobSettings;
import io.swarmcast.method.catalog.Methods;
import io.swarmcast.series.ForecastOverride;
import io.swarmcast.series.Lifecycle;
import io.swarmcast.series.Planning;
import io.swarmcast.series.Series;
import io.swarmcast.task.Workflow;
import java.util.List;

/** Asks for the next values of some series. */
@PublicApi
public final class ForecastRequest
    implements Request<ForecastResult>, TrainingOptions<ForecastRequest> {
  private final List<Series> series;
  private final int horizon;
  private final String method;
  private final Settings settings;
  private final Planning planning;

  private ForecastRequest(
      List<Series> series, int horizon, String method, Settings settings, Planning planning) {
    this.planning = planning;
    this.series = series;
    this.horizon = horizon;
    this.method = method;
    this.settings = settings;
  }

  /** A request with the default method and settings. */
  public static ForecastRequest of(Series series, int horizon) {
    return of(List.of(series), horizon);
  }

  public static ForecastRequest of(List<Series> series, int horizon) {
    return new ForecastRequest(
        RequestChecks.checked(series, horizon, Settings.defaults()),
        horizon,
        "auto",
        Settings.defaults(),
        Planning.NONE);
  }

  /** The same request with another method, such as {@code "pso-mismo"}. */
  public ForecastRequest withMethod(String name) {
    Methods.named(name, settings);
    return new ForecastRequest(series, horizon, name, settings, planning);
  }

  @Override
  public ForecastRequest with(String key, Object value) {
    return withSettings(settings.with(key, value));
  }

  /** Keeps the fitted models, which {@link ForecastResult#model} then gives. */
  public ForecastRequest withModel() {
    return with(JobSettings.KEEP_MODEL.key(), true);
  }

  /** Says which items are new, which succeed others, and which end. */
  public ForecastRequest withLifecycle(List<Lifecycle> rows) {
    return new ForecastRequest(series, horizon, method, settings, planning.withLifecycle(rows));
  }

  /**
   * Turns the forecasts into a plan. {@link Forecast#statistical} keeps the model's own figures.
   */
  public ForecastRequest withOverrides(List<ForecastOverride> rows) {
    return new ForecastRequest(series, horizon, method, settings, planning.withOverrides(rows));
  }

  /**
   * Also draws so many sample paths of each series, which {@link ForecastResult#paths} then gives.
   */
  public ForecastRequest withPaths(int count) {
    return with(JobSettings.PATHS.key(), true).with(JobSettings.PATH_COUNT.key(), count);
  }

  /** The same request with all its settings replaced. */
  public ForecastRequest withSettings(Settings replacement) {
    return new ForecastRequest(
        RequestChecks.checked(series, horizon, replacement),
        horizon,
        method,
        replacement,
        planning);
  }

  public List<Series> series() {
    return series;
  }

  public int horizon() {
    return horizon;
  }

  public String method() {
    return method;
  }

  public Settings settings() {
    return settings;
  }

  @Internal
  public Planning planning() {
    return planning;
  }

  @Internal
  public ForecastRequest with(Planning other) {
    return new ForecastRequest(series, horizon, method, settings, other);
  }

  @Override
  @Internal
  public Workflow<ForecastResult> workflow() {
    return WholeResults.forecast(
        JobSeries.of(
            new JobSpec(JobSpec.Kind.FORECAST, horizon, List.of(method), settings).with(planning),
            series));
  }
}
