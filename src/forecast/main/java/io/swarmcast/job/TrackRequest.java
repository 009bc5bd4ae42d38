package io.swarmcast.job;

import static java.util.Objects.requireNonNullElse;

import io.swarmcast.core.Internal;
import io.swarmcast.core.PublicApi;
import io.swarmcast.core.Settings;
import io.swarmcast.hierarchy.Hierarchy;
import io.swarmcast.kernel.Workspace;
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
import java.util.stream.Collectors;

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

  private TrackRequest(List<Series> actuals, List<IssuedForecast> forecasts, Settings settings) {
    this.actuals = RequestChecks.checked(actuals, 1, settings);
    this.forecasts = List.copyOf(forecasts);
    this.settings = settings;
  }

  /**
   * With the values before the forecasts too, the scaled measures and seasonal naive can be worked
   * out.
   */
  public static TrackRequest of(List<Series> actuals, List<IssuedForecast> forecasts) {
    return new TrackRequest(actuals, forecasts, Settings.defaults());
  }

  /**
   * The same request with all its settings replaced. It heeds {@code season}, {@code cumulative}
   * and {@code hierarchy}.
   */
  public TrackRequest withSettings(Settings replacement) {
    return new TrackRequest(actuals, forecasts, replacement);
  }

  @Override
  @Internal
  public Workflow<Tracking> workflow() {
    Hierarchy hierarchy = Hierarchy.of(actuals, 0, settings);
    Score all = new Score(hierarchy == null ? actuals : hierarchy.series(), forecasts, settings);
    return Workflow.stage("tracking", 1, null, List.of(new OneTask<>("tracking", all)))
        .map(
            outcomes -> {
              if (outcomes.get(0) instanceof Outcome.Failed<Tracking> failed) {
                throw new IllegalStateException(failed.reason());
              }
              return outcomes.get(0).completed().orElseThrow();
            });
  }

  private record Score(List<Series> actuals, List<IssuedForecast> forecasts, Settings settings)
      implements Task<Tracking> {

    @Override
    public Tracking run(Workspace workspace) {
      Map<String, List<IssuedForecast>> byId =
          forecasts.stream()
              .collect(
                  Collectors.groupingBy(
                      IssuedForecast::id, LinkedHashMap::new, Collectors.toList()));
      Tracker tracker = new Tracker(settings);
      for (Series series : actuals) {
        workspace.checkpoint();
        tracker.add(series, requireNonNullElse(byId.remove(series.id()), List.of()));
      }
      byId.keySet().forEach(tracker::addUnmatched);
      return tracker.finish();
    }
  }
}
