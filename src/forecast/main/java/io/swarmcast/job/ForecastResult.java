package io.swarmcast.job;

import static java.util.Objects.requireNonNull;

import io.swarmcast.core.Internal;
import io.swarmcast.core.LazyList;
import io.swarmcast.core.PublicApi;
import io.swarmcast.core.Text;
import io.swarmcast.hierarchy.Hierarchy;
import io.swarmcast.hierarchy.Reconciler;
import io.swarmcast.interval.Outputs;
import io.swarmcast.pipeline.SplitOutcome;
import io.swarmcast.pipeline.SplitResult;
import io.swarmcast.series.Series;
import io.swarmcast.task.Outcome;
import io.swarmcast.task.Workflow;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The answer to a {@link ForecastRequest} or a {@link PredictRequest}. Series keep their order. */
@PublicApi
public final class ForecastResult {
  private final String method;
  private final Outputs outputs;
  private final List<Forecast> forecasts;
  private final List<SeriesFailure> failures = new ArrayList<>();
  private final boolean cutShort;
  private final @Nullable Hierarchy hierarchy;
  private final Reconciler.Rule rule;
  private final @Nullable SavedModel model;
  private @Nullable Review review;

  ForecastResult(
      String method,
      JobSeries all,
      List<SplitOutcome> outcomes,
      Outputs outputs,
      @Nullable SavedModel model) {
    this.method = method;
    rule = all.rule();
    this.outputs = outputs;
    this.model = model;
    hierarchy = all.hierarchy();
    Map<String, Series> byId = all.byId();
    List<Supplier<Forecast>> made = new ArrayList<>();
    boolean anyCutShort = false;
    for (SplitOutcome one : outcomes) {
      Series series = requireNonNull(byId.get(one.split().id()));
      Outcome<SplitResult> outcome = one.get();
      if (outcome instanceof Outcome.Completed<SplitResult> completed) {
        anyCutShort |= completed.value().first().wasCutShort();
        made.add(
            () ->
                new Forecast(series, one.get().completed().orElseThrow(), outputs, keysOf(series)));
      } else if (outcome instanceof Outcome.Failed<SplitResult> failed) {
        failures.add(new SeriesFailure(series.id(), failed.reason()));
      }
    }
    cutShort = anyCutShort;
    // A program may compare forecasts by identity, so only a large result makes them anew.
    forecasts = LazyList.of(made, made.size() > Workflow.MAX_OUTCOMES_HELD);
  }

  private Map<String, String> keysOf(Series series) {
    return hierarchy == null ? Map.of() : hierarchy.keysOf(series.id());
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

  public List<SeriesFailure> failures() {
    return Collections.unmodifiableList(failures);
  }

  /** The series that need a look, with the most units at stake first. */
  public List<Concern> concerns() {
    return review().entries().stream().map(Review.Entry::concern).toList();
  }

  @Internal
  public synchronized Review review() {
    if (review == null) {
      review = Review.of(forecasts);
    }
    return review;
  }

  /** True if the time limit left some series with a simpler method. */
  public boolean wasCutShort() {
    return cutShort;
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
