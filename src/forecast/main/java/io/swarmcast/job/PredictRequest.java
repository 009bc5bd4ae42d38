package io.swarmcast.job;

import io.swarmcast.core.Internal;
import io.swarmcast.core.PublicApi;
import io.swarmcast.core.RefusedException;
import io.swarmcast.core.Settings;
import io.swarmcast.core.Text;
import io.swarmcast.hierarchy.Hierarchy;
import io.swarmcast.interval.Outputs;
import io.swarmcast.modelfile.PredictUnit;
import io.swarmcast.pipeline.Split;
import io.swarmcast.series.Bounds;
import io.swarmcast.series.Series;
import io.swarmcast.task.Workflow;
import java.util.List;

/** Asks a {@link SavedModel} for forecasts from newer data. Nothing is trained. */
@PublicApi
public final class PredictRequest
    implements Request<ForecastResult>, OutputOptions<PredictRequest> {
  private final SavedModel model;
  private final List<Series> series;
  private final int horizon;
  private final Settings settings;
  private final Settings applied;

  private PredictRequest(SavedModel model, List<Series> series, int horizon, Settings settings) {
    this.model = model;
    this.series = RequestChecks.checked(series, horizon, settings);
    this.horizon = horizon;
    this.settings = settings;
    applied = model.withJobOptions(settings);
    // Covariates are checked with the job, once the horizon is final.
    Hierarchy hierarchy = Hierarchy.of(this.series, 0, applied);
    List<Series> all = hierarchy == null ? this.series : hierarchy.series();
    List<Split> splits = all.stream().map(one -> Split.atEnd(one, Bounds.NONE)).toList();
    List<PredictUnit> units = PredictUnit.of(model.contents(), splits, horizon, settings);
    if (horizon > model.horizon()) {
      throw RefusedException.of(
          "the horizon cannot be %d, since the model was trained for %d. Ask for fewer steps, or train it again.",
          horizon, model.horizon());
    }
    if (units.stream().allMatch(unit -> !unit.obstacle().isEmpty())) {
      throw new RefusedException(
          "series " + Text.quote(units.get(0).subject()) + ": " + units.get(0).obstacle() + ".");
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

  /**
   * The same request with one setting changed. A prediction heeds {@code level}, {@code quantiles},
   * {@code cumulative}, {@code bounds}, {@code reconcile} and {@code explain}.
   */
  @Override
  public PredictRequest with(String key, Object value) {
    return withSettings(settings.with(key, value));
  }

  /** The same request with all its settings replaced. */
  public PredictRequest withSettings(Settings replacement) {
    return new PredictRequest(model, series, horizon, replacement);
  }

  @Override
  @Internal
  public Workflow<ForecastResult> workflow() {
    JobSeries all =
        JobSeries.of(series, horizon, model.horizon(), model.contents().holidayEdition(), applied);
    CovariateChecks.checkAgainst(model.contents(), all.plain());
    Outputs outputs = Outputs.from(settings);
    return all.fromTheEnd(
            splits -> PredictUnit.run(PredictUnit.of(model.contents(), splits, horizon, settings)))
        .then(all::reconcile)
        .map(fits -> new ForecastResult(model.method(), all, fits, outputs, null));
  }
}
