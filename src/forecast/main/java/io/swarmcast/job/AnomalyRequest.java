package io.swarmcast.job;

import io.swarmcast.core.Internal;
import io.swarmcast.core.PublicApi;
import io.swarmcast.core.RefusedException;
import io.swarmcast.core.Settings;
import io.swarmcast.core.setting.JobSettings;
import io.swarmcast.series.Series;
import io.swarmcast.task.Workflow;
import java.util.List;

/**
 * Asks a {@link SavedModel} which of the values after its training it did not expect.
 *
 * <pre>{@code
 * AnomalyRequest.of(model, series).withLevel(99.9).run().anomalies()
 * }</pre>
 */
@PublicApi
public final class AnomalyRequest implements Request<AnomalyResult> {
  /** Of the bounds, in percent, unless another is given. */
  public static final double USUAL_LEVEL = 99.9;

  private final SavedModel model;
  private final List<Series> series;
  private final double level;
  private final Settings settings;

  private AnomalyRequest(SavedModel model, List<Series> series, double level, Settings settings) {
    if (!(level >= 1 && level <= 99.99)) {
      throw RefusedException.of(
          "the level cannot be %s. Give a percentage from 1 to 99.99.", level);
    }
    this.model = model;
    this.series = RequestChecks.checked(series, model.horizon(), settings);
    this.level = level;
    this.settings = settings;
  }

  /**
   * Each series needs its older values too, as for a prediction. One that the model does not know
   * fails alone.
   */
  public static AnomalyRequest of(SavedModel model, List<Series> series) {
    return new AnomalyRequest(model, series, USUAL_LEVEL, Settings.defaults());
  }

  /** The one level that a command or a request gives as a setting. */
  @Internal
  public static double levelIn(Settings given) {
    List<Double> levels = given.get(JobSettings.LEVEL);
    if (levels.size() != 1) {
      throw given.refuse(JobSettings.LEVEL, "one percentage, such as 99.9");
    }
    return levels.get(0);
  }

  /** The same request with wider or narrower bounds, in percent. */
  public AnomalyRequest withLevel(double percentage) {
    return new AnomalyRequest(model, series, percentage, settings);
  }

  /**
   * The same request with all its settings replaced. It heeds {@code bounds} and {@code holidays}.
   */
  public AnomalyRequest withSettings(Settings replacement) {
    return new AnomalyRequest(model, series, level, replacement);
  }

  @Override
  @Internal
  public Workflow<AnomalyResult> workflow() {
    JobSpec spec = JobSpec.predicting(model, 1, settings);
    List<Series> reaching = series.stream().map(one -> one.withUnknownFuture(1)).toList();
    List<ScreenSeries> units =
        DirectPrediction.of(spec, reaching, true).checked().units().stream()
            .map(unit -> new ScreenSeries(unit, level))
            .toList();
    return Workflow.stage(
            "screening",
            1,
            null,
            units.stream().map(task -> new OneTask<>(task.unit().subject(), task)).toList())
        .map(outcomes -> new AnomalyResult(level, units, outcomes));
  }
}
