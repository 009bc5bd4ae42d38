package io.swarmcast.service.datasets;

import com.fasterxml.jackson.databind.JsonNode;
import io.swarmcast.core.Digests;
import io.swarmcast.core.RefusedException;
import io.swarmcast.core.Settings;
import io.swarmcast.core.Text;
import io.swarmcast.core.setting.InputSettings;
import io.swarmcast.core.setting.JobSettings;
import io.swarmcast.core.setting.Setting;
import io.swarmcast.core.setting.ValueType;
import io.swarmcast.io.read.PlanningReader;
import io.swarmcast.io.read.SideFile;
import io.swarmcast.job.AnomalyRequest;
import io.swarmcast.job.JobSpec;
import io.swarmcast.live.DatasetOptions;
import io.swarmcast.series.Event;
import io.swarmcast.series.Events;
import io.swarmcast.series.Lifecycle;
import io.swarmcast.series.Planning;
import io.swarmcast.series.Timeline;
import io.swarmcast.service.jobs.JobDocument;
import io.swarmcast.service.jobs.Json;
import java.time.Duration;
import java.time.ZoneId;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * A dataset's options, ready for use.
 *
 * @param refit as it was given: auto, never or a cron expression, which is then the {@code
 *     schedule}
 * @param poll when its source is read; null without one
 * @param retention null for the usual
 * @param trainingKey differs between options that need different models
 * @param servingKey differs between options that give different forecasts
 */
record Definition(
    StoredDefinition stored,
    DatasetOptions options,
    String refit,
    @Nullable Schedule schedule,
    @Nullable Schedule poll,
    @Nullable Duration retention,
    String trainingKey,
    String servingKey) {
  private static final String AUTO = "auto";
  private static final String NEVER = "never";
  private static final String USUAL_POLL = "*/15 * * * *";
  private static final Duration LEAST_USUAL_RETENTION = Duration.ofDays(90);
  private static final Duration FOREVER = Duration.ofDays(1_000_000);

  /** A saved model heeds these, so a change needs no refit. */
  private static final List<Setting<?>> OF_OUTPUTS =
      List.of(
          JobSettings.LEVEL,
          JobSettings.QUANTILES,
          JobSettings.CUMULATIVE,
          JobSettings.PERIODS,
          JobSettings.PATHS,
          JobSettings.PATH_COUNT,
          JobSettings.WORKBOOK,
          JobSettings.EXPLAIN,
          JobSettings.KEEP_MODEL);

  /** The stored observations depend on these. */
  private static final List<Setting<?>> FIXED =
      List.of(JobSettings.HIERARCHY, InputSettings.FREQUENCY, InputSettings.TIME_ZONE);

  static Definition of(StoredDefinition stored, Settings machine) {
    Map<String, String> own = stored.own();
    JobSpec plain = stored.job().restore(machine, null);
    JobSpec spec =
        plain.with(new Planning(lifecycleOf(stored.lifecycle(), plain.settings()), null, true));
    ZoneId zone = Schedule.zoneOf(own.getOrDefault("zone", "UTC"));
    String refit = own.getOrDefault("refit", AUTO);
    if (own.containsKey("poll") && stored.job().source() == null) {
      throw new RefusedException(
          "poll says when to read a source, and the dataset has none. Give it a source, or leave poll out.");
    }
    Map<String, Events> events = new TreeMap<>();
    JobDocument.eventsOf(stored.events())
        .forEach((id, listed) -> events.put(id, Events.of(listed)));
    Map<String, String> training = new TreeMap<>(stored.job().settings());
    OF_OUTPUTS.forEach(setting -> training.remove(setting.key()));
    List<String> eventNames =
        events.values().stream()
            .flatMap(Events::stream)
            .map(Event::name)
            .distinct()
            .sorted()
            .toList();
    return new Definition(
        stored,
        new DatasetOptions(
            spec,
            events,
            option(own, "alert-level", ValueType.number(1, 99.99))
                .orElse(AnomalyRequest.USUAL_LEVEL),
            option(own, "max-gap", ValueType.whole(1, 10_000_000)).orElse(0)),
        refit,
        List.of(AUTO, NEVER).contains(refit)
            ? null
            : Schedule.parse(refit, zone, "refit", "auto, never, or "),
        stored.job().source() == null
            ? null
            : Schedule.parse(own.getOrDefault("poll", USUAL_POLL), zone, "poll", ""),
        option(own, "retention", ValueType.DURATION.or("forever"))
            .map(given -> given.orElse(FOREVER))
            .orElse(null),
        digest(
            spec.horizon(),
            spec.methods(),
            training,
            eventNames,
            spec.planning().lifecycle().stream()
                .filter(row -> row.replaces() != null)
                .map(row -> List.of(row.id(), String.valueOf(row.replaces()), row.share()))
                .toList()),
        digest(
            spec.horizon(),
            stored.job().settings(),
            String.valueOf(stored.events()),
            String.valueOf(stored.lifecycle())));
  }

  /** What is wrong with it whatever the series are is refused. */
  private static List<Lifecycle> lifecycleOf(@Nullable JsonNode rows, Settings settings) {
    if (rows == null) {
      return List.of();
    }
    List<Lifecycle> all =
        new PlanningReader(settings)
            .read(new SideFile("the lifecycle", Json.bytes(rows)), null, Map.of())
            .lifecycle();
    Map<String, Lifecycle> byId = Lifecycle.byId(all);
    all.forEach(row -> Lifecycle.checkNoCircle(row, byId));
    return all;
  }

  private static <T> Optional<T> option(Map<String, String> own, String name, ValueType<T> type) {
    return Optional.ofNullable(own.get(name))
        .map(
            text ->
                type.parse(text)
                    .orElseThrow(
                        () ->
                            RefusedException.of(
                                "%s cannot be %s. Give %s.",
                                name, Text.quote(text), type.expected())));
  }

  private static String digest(Object... parts) {
    return HexFormat.of().formatHex(Digests.sha256(Json.bytes(parts)), 0, 8);
  }

  boolean refitsItself() {
    return refit.equals(AUTO);
  }

  /** Usually long enough for a forecast's whole horizon to be scored twice over. */
  Duration retention(@Nullable Timeline calendar) {
    if (retention != null) {
      return retention;
    }
    long horizons =
        calendar == null || !calendar.isDated()
            ? 0
            : (long) (2 * options.spec().horizon() * calendar.meanStep());
    return Duration.ofSeconds(Math.max(LEAST_USUAL_RETENTION.toSeconds(), horizons));
  }

  /** For a dataset whose calendar is settled. */
  void checkSuccessor(Definition next) {
    for (Setting<?> setting : FIXED) {
      String now = options.settings().text(setting);
      if (!now.equals(next.options.settings().text(setting))) {
        throw RefusedException.of(
            "%s cannot change once a dataset has observations. Keep it at %s, or make another dataset.",
            setting.key(), Text.quote(now));
      }
    }
  }
}
