package io.swarmcast.service.datasets;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.swarmcast.hierarchy.Hierarchy;
import io.swarmcast.live.Layout;
import io.swarmcast.live.Outlook;
import io.swarmcast.series.Timeline;
import io.swarmcast.service.jobs.Json;
import io.swarmcast.service.store.IssueStore;
import io.swarmcast.service.store.ObservationStore;
import io.swarmcast.stats.Moments;
import io.swarmcast.stats.Vectors;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * What a planner should look at first in a dataset. Each part is a short query, however many series
 * there are.
 */
public record Attention(IssueStore issues, ObservationStore observations) {
  private static final int NAMED = 5;
  private static final int MAX_LATE_COUNTED = 1_000;

  /** Alerts are news for so many days, or steps if those are longer. */
  private static final int RECENT_DAYS = 7;

  private static final int RECENT_STEPS = 3;

  /** The step after the last one must have ended, and its figures need time to come. */
  private static final int STEPS_TO_BE_STALE = 3;

  private static final Duration LEAST_TO_BE_STALE = Duration.ofHours(1);

  /** A series that stopped so long ago is no longer late, but gone. */
  private static final int DAYS_TO_BE_GONE = 92;

  public ObjectNode of(Dataset dataset, Instant now) {
    ObjectNode json =
        Json.object()
            .put("dataset", dataset.name())
            .put("drifting", false)
            .put("stale", false)
            .putNull("latest")
            .put("alertCount", 0)
            .put("lateCount", 0);
    ArrayNode alerts = json.putArray("alerts");
    ArrayNode late = json.putArray("late");
    ArrayNode errors = json.putArray("largestErrors");
    Timeline calendar = dataset.layout().calendar();
    if (calendar == null || dataset.layout().latest() == Layout.NEVER) {
      return json;
    }
    Timeline latest = calendar.from(calendar.nearest(dataset.layout().latest()));
    long recent = latest.timeOf(1L - Math.max(RECENT_STEPS, calendar.stepsIn(RECENT_DAYS)));
    issues
        .alertsSince(dataset.id(), recent, NAMED)
        .forEach(alert -> alerts.add(Json.read(alert, ObjectNode.class)));
    List<ObservationStore.SeriesRow> behind = lateSeries(dataset, latest);
    behind.stream()
        .limit(NAMED)
        .forEach(
            row ->
                late.addObject()
                    .put("id", row.id())
                    .put("latest", calendar.label(calendar.nearest(row.lastValueTime()))));
    for (IssueStore.OutlookRow row : issues.largestErrors(dataset.id(), NAMED)) {
      double[] values =
          Vectors.last(
              Vectors.finite(Packing.unpack(row.body(), Outlook.class).values()),
              Math.max(RECENT_STEPS, calendar.stepsIn(RECENT_DAYS)));
      errors
          .addObject()
          .put("id", row.id())
          .put("error", row.recentError())
          .put("level", Moments.mean(Vectors.map(values, Math::abs)));
    }
    long due =
        Math.max(
            latest.timeOf(STEPS_TO_BE_STALE), latest.timeOf(0) + LEAST_TO_BE_STALE.toSeconds());
    return json.put("latest", latest.label(0))
        .put("stale", calendar.isDated() && due < now.getEpochSecond())
        .put("drifting", dataset.keeping().wear.hasDrifted(dataset.row().series(), calendar))
        .put("alertCount", issues.alertCountSince(dataset.id(), recent))
        .put("lateCount", behind.size());
  }

  /** Those that end before the others, unless the lifecycle says that they end. */
  private List<ObservationStore.SeriesRow> lateSeries(Dataset dataset, Timeline latest) {
    Set<String> ending =
        dataset.options().spec().planning().lifecycle().stream()
            .flatMap(
                row ->
                    Stream.concat(
                        Stream.ofNullable(row.replaces()),
                        Stream.ofNullable(row.end() == null ? null : row.id())))
            .collect(Collectors.toSet());
    long gone = latest.timeOf(-(long) Math.max(4 * RECENT_STEPS, latest.stepsIn(DAYS_TO_BE_GONE)));
    return observations
        .endingBetween(
            dataset.id(), gone, latest.timeOf(-Hierarchy.MAX_LATE_STEPS), MAX_LATE_COUNTED)
        .stream()
        .filter(row -> !ending.contains(row.id()))
        .toList();
  }
}
