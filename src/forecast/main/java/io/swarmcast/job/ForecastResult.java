package io.swarmcast.job;

import io.swarmcast.core.Internal;
import io.swarmcast.core.LazyList;
import io.swarmcast.core.PublicApi;
import io.swarmcast.core.Text;
import io.swarmcast.hierarchy.Hierarchy;
import io.swarmcast.hierarchy.Reconciler;
import io.swarmcast.interval.Outputs;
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
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The answer to a {@link ForecastRequest} or a {@link PredictRequest}. Series keep their order. */
@PublicApi
public final class ForecastResult {
  private final String method;
  private final Outputs outputs;
  private final List<Forecast> forecasts;
  private final List<SeriesFailure> failures;
  private final boolean cutShort;
  private final @Nullable Hierarchy hierarchy;
  private final Reconciler.Rule rule;
  private final @Nullable SavedModel model;

  private ForecastResult(
      String method,
      Outputs outputs,
      List<Forecast> forecasts,
      List<SeriesFailure> failures,
      boolean cutShort,
      @Nullable SavedModel model,
      @Nullable Hierarchy hierarchy,
      Reconciler.Rule rule) {
    this.hierarchy = hierarchy;
    this.rule = rule;
    this.method = method;
    this.outputs = outputs;
    this.forecasts = forecasts;
    this.failures = failures;
    this.cutShort = cutShort;
    this.model = model;
  }

  static ForecastResult gather(
      String method,
      JobSeries all,
      Reconciler.Rule rule,
      List<Outcome<SplitResult>> outcomes,
      Outputs outputs,
      @Nullable SavedModel model) {
    List<Series> series = all.marked();
    Hierarchy hierarchy = all.hierarchy();
    IntStream.Builder succeeded = IntStream.builder();
    List<SeriesFailure> failures = new ArrayList<>();
    boolean cutShort = false;
    for (int index = 0; index < outcomes.size(); index++) {
      Outcome<SplitResult> outcome = outcomes.get(index);
      if (outcome instanceof Outcome.Completed<SplitResult> completed) {
        succeeded.add(index);
        cutShort |= completed.value().first().wasCutShort();
      } else if (outcome instanceof Outcome.Failed<SplitResult> failed) {
        failures.add(new SeriesFailure(series.get(index).id(), failed.reason()));
      }
    }
    int[] positions = succeeded.build().toArray();
    List<Forecast> forecasts =
        LazyList.of(
            positions.length,
            i -> {
              SplitResult result = outcomes.get(positions[i]).completed().orElseThrow();
              return new Forecast(
                  series.get(positions[i]),
                  result.seasons(),
                  result.first(),
                  outputs.cumulative(),
                  hierarchy == null ? Map.of() : hierarchy.keysOf(series.get(positions[i]).id()));
            });
    // A program may compare forecasts by identity, so only a large result makes them anew.
    return new ForecastResult(
        method,
        outputs,
        positions.length > Workflow.MAX_OUTCOMES_HELD ? forecasts : List.copyOf(forecasts),
        failures,
        cutShort,
        model,
        hierarchy,
        rule);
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
    return forecasts.stream()
        .filter(forecast -> forecast.id().equals(id))
        .findFirst()
        .orElseThrow(
            () ->
                new NoSuchElementException(
                    "series "
                        + Text.quote(id)
                        + " has no forecast: "
                        + failures.stream()
                            .filter(failure -> failure.id().equals(id))
                            .map(SeriesFailure::reason)
                            .findFirst()
                            .orElse("it was not in the request")));
  }
}
