package io.swarmcast.job;

import static java.util.Objects.requireNonNullElse;

import io.swarmcast.core.Internal;
import io.swarmcast.core.Memo;
import io.swarmcast.core.PublicApi;
import io.swarmcast.core.Text;
import io.swarmcast.hierarchy.Hierarchy;
import io.swarmcast.hierarchy.Reconciler;
import io.swarmcast.interval.Outputs;
import io.swarmcast.pipeline.SplitOutcome;
import io.swarmcast.pipeline.SplitResult;
import io.swarmcast.series.ForecastOverride;
import io.swarmcast.stats.Vectors;
import io.swarmcast.task.Outcome;
import io.swarmcast.track.IssuedForecast;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The answer to a {@link ForecastRequest} or a {@link PredictRequest}. Series keep their order. */
@PublicApi
public final class ForecastResult {
  private final String method;
  private final Outputs outputs;
  private final List<SplitOutcome> outcomes;
  private final List<Forecast> forecasts = new ArrayList<>();
  private final List<SeriesFailure> failures = new ArrayList<>();

  private final @Nullable Hierarchy hierarchy;
  private final Reconciler.Rule rule;
  private final @Nullable SavedModel model;

  private final List<String> warnings;
  private final List<ForecastOverride> overrides;
  private final Memo<Function<Forecast, double[][]>> paths = new Memo<>();

  ForecastResult(
      JobSpec spec,
      @Nullable Hierarchy hierarchy,
      List<SplitOutcome> outcomes,
      List<String> warnings,
      @Nullable SavedModel model) {
    method = spec.methods().get(0);
    rule = Reconciler.Rule.from(spec.applied());
    outputs = Outputs.from(spec.settings());
    overrides = requireNonNullElse(spec.planning().overrides(), List.of());
    this.model = model;
    this.outcomes = outcomes;
    this.hierarchy = hierarchy;
    this.warnings = List.copyOf(warnings);
    List<String> keys = hierarchy == null ? List.of() : hierarchy.spec().keys();
    for (SplitOutcome one : outcomes) {
      if (one.outcome() instanceof Outcome.Completed<SplitResult> done) {
        forecasts.add(Forecast.of(one.split(), done.value(), outputs, keys));
      } else if (one.outcome() instanceof Outcome.Failed<SplitResult> failed) {
        failures.add(new SeriesFailure(one.split().id(), failed.reason()));
      }
    }
  }

  @Internal
  public List<SplitOutcome> outcomes() {
    return outcomes;
  }

  /** The method, as it was typed. */
  public String method() {
    return method;
  }

  /** The levels that were asked for, as percentages in ascending order. */
  public List<Double> levels() {
    return outputs.levels();
  }

  /** The quantiles that were asked for, as shares in ascending order. */
  public List<Double> quantiles() {
    return outputs.quantiles();
  }

  @Internal
  public Outputs outputs() {
    return outputs;
  }

  @Internal
  public Optional<Hierarchy> hierarchy() {
    return Optional.ofNullable(hierarchy);
  }

  @Internal
  public Reconciler.Rule reconciliation() {
    return rule;
  }

  public List<Forecast> forecasts() {
    return Collections.unmodifiableList(forecasts);
  }

  /** The forecasts with their levels and quantiles, for a later {@link TrackRequest}. */
  public List<IssuedForecast> issued() {

    return forecasts.stream()
        .map(one -> IssuedForecast.of(one.id(), one.times(), one.columns(outputs, outputs)))
        .toList();
  }

  public List<SeriesFailure> failures() {
    return Collections.unmodifiableList(failures);
  }

  /**
   * The overrides and the rows of a lifecycle that could not hold as they were written, and why.
   */
  public List<String> warnings() {
    return warnings;
  }

  @Internal
  public List<ForecastOverride> overrides() {
    return overrides;
  }

  /**
   * The sample paths of one series, by path and then by step. Those of a hierarchy add up, path by
   * path. The request must have asked for them.
   */
  public double[][] paths(String id) {
    return Vectors.transpose(pathsByStep().apply(forecast(id)));
  }

  /** By step and then by path. */
  @Internal
  public Function<Forecast, double[][]> pathsByStep() {
    if (outputs.paths() == 0) {
      throw new IllegalStateException(
          "this result has no sample paths. Ask for them with request.withPaths(200).");
    }
    return paths.get(
        () ->
            Forecast.pathsOf(
                forecasts, outputs, hierarchy != null && rule != Reconciler.Rule.NONE));
  }

  /** The series that need a look, with the most units at stake first. */
  public List<Concern> concerns() {
    Map<Integer, Forecast> byPosition = new LinkedHashMap<>();
    forecasts.forEach(one -> byPosition.put(byPosition.size(), one));
    Review review = new Review(List.of(Review.Signals.of(byPosition)));
    return review.first(Integer.MAX_VALUE, false).stream()
        .map(at -> review.concern(at, forecasts.get(at).id(), forecasts.get(at).doubts()))
        .toList();
  }

  /** True if the time limit left some series with a simpler method. */
  public boolean wasCutShort() {
    return forecasts.stream().anyMatch(Forecast::wasCutShort);
  }

  /** The fitted models, if the setting {@code keep-model} was on. */
  public Optional<SavedModel> model() {
    return Optional.ofNullable(model);
  }

  /**
   * The forecast of one series.
   *
   * @throws NoSuchElementException if it failed or was not in the request
   */
  public Forecast forecast(String id) {
    for (Forecast forecast : forecasts) {
      if (forecast.id().equals(id)) {
        return forecast;
      }
    }
    SeriesFailure absent = new SeriesFailure(id, "it was not in the request");
    SeriesFailure why =
        failures.stream().filter(one -> one.id().equals(id)).findFirst().orElse(absent);
    throw new NoSuchElementException(
        "series " + Text.quote(id) + " has no forecast: " + why.reason());
  }
}
