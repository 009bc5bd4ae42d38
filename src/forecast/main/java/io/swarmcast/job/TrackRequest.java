package io.swarmcast.job;

import static java.util.Objects.requireNonNullElse;

import io.swarmcast.core.Internal;
import io.swarmcast.core.PublicApi;
import io.swarmcast.core.RefusedException;
import io.swarmcast.core.Settings;
import io.swarmcast.hierarchy.Hierarchy;
import io.swarmcast.kernel.Workspace;
import io.swarmcast.planning.UnknownId;
import io.swarmcast.series.ForecastOverride;
import io.swarmcast.series.Series;
import io.swarmcast.task.Outcome;
import io.swarmcast.task.Task;
import io.swarmcast.task.Workflow;
import io.swarmcast.track.IssuedForecast;
import io.swarmcast.track.Tracker;
import io.swarmcast.track.Tracking;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Asks how forecasts that were issued earlier have done against what came.
 *
 * <pre>{@code
 * List<IssuedForecast> earlier = ForecastReader.read(Location.of("forecasts/"));
 * double wape = TrackRequest.of(actuals, earlier).run().summary().get("wape");
 * }</pre>
 */
@PublicApi
public final class TrackRequest implements Request<Tracking> {
  private final List<Series> actuals;
  private final List<IssuedForecast> forecasts;
  private final Settings settings;
  private final @Nullable List<ForecastOverride> overrides;

  private TrackRequest(
      List<Series> actuals,
      List<IssuedForecast> forecasts,
      Settings settings,
      @Nullable List<ForecastOverride> overrides) {
    this.actuals = RequestChecks.checked(actuals, 1, settings);
    this.forecasts = List.copyOf(forecasts);
    this.settings = settings;
    this.overrides = overrides;
  }

  /**
   * With the values before the forecasts too, the scaled measures and seasonal naive can be worked
   * out.
   */
  public static TrackRequest of(List<Series> actuals, List<IssuedForecast> forecasts) {
    return new TrackRequest(actuals, forecasts, Settings.defaults(), null);
  }

  /**
   * The same request with all its settings replaced. It heeds {@code season}, {@code cumulative}
   * and {@code hierarchy}.
   */
  public TrackRequest withSettings(Settings replacement) {
    return new TrackRequest(actuals, forecasts, replacement, overrides);
  }

  /**
   * With the overrides that the forecasts had, so that {@link Tracking#byAuthor} can tell their
   * authors apart.
   */
  public TrackRequest withOverrides(List<ForecastOverride> rows) {
    return new TrackRequest(actuals, forecasts, settings, List.copyOf(rows));
  }

  @Override
  @Internal
  public Workflow<Tracking> workflow() {
    Hierarchy hierarchy = Hierarchy.of(actuals, 0, settings);
    Score all =
        new Score(hierarchy == null ? actuals : hierarchy.series(), forecasts, settings, overrides);
    Set<String> ids = forecasts.stream().map(IssuedForecast::id).collect(Collectors.toSet());
    for (ForecastOverride one :
        overrides == null || ids.isEmpty() ? List.<ForecastOverride>of() : overrides) {
      if (!ids.contains(one.id())) {
        throw new RefusedException(UnknownId.message(one.where(), one.id(), ids));
      }
    }
    return Workflow.stage("tracking", 1, null, List.of(new OneTask<>("tracking", all)))
        .map(
            outcomes -> {
              if (outcomes.get(0) instanceof Outcome.Failed<Tracking> failed) {
                throw new IllegalStateException(failed.reason());
              }
              return outcomes.get(0).completed().orElseThrow();
            });
  }

  private record Score(
      List<Series> actuals,
      List<IssuedForecast> forecasts,
      Settings settings,
      @Nullable List<ForecastOverride> overrides)
      implements Task<Tracking> {

    @Override
    public Tracking run(Workspace workspace) {
      Map<String, List<IssuedForecast>> byId =
          forecasts.stream()
              .collect(
                  Collectors.groupingBy(
                      IssuedForecast::id, LinkedHashMap::new, Collectors.toList()));
      Tracker tracker = new Tracker(settings);
      Map<String, List<ForecastOverride>> overridden =
          Stream.ofNullable(overrides)
              .flatMap(List::stream)
              .collect(Collectors.groupingBy(ForecastOverride::id));
      for (Series series : actuals) {
        workspace.checkpoint();
        List<IssuedForecast> own = requireNonNullElse(byId.remove(series.id()), List.of());
        tracker.add(series, own);
        tracker.addOverrides(
            series,
            own,
            overrides == null ? null : overridden.getOrDefault(series.id(), List.of()));
      }
      byId.keySet().forEach(tracker::addUnmatched);
      return tracker.finish();
    }
  }
}
