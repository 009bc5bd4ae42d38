package io.swarmcast.service.datasets;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.swarmcast.core.Text;
import io.swarmcast.service.jobs.Json;
import io.swarmcast.service.store.DatasetRow;
import io.swarmcast.service.store.IssueStore;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A dataset's state as the JSON that clients get. */
final class DatasetStatus {
  private static final int PROBLEMS_NAMED = 10;

  private DatasetStatus() {}

  static ObjectNode of(Dataset dataset, IssueStore issues) {
    DatasetRow row = dataset.row();
    Keeping keeping = dataset.keeping();
    Keeping.Published published = keeping.published;
    StoredDefinition stored = dataset.definition().stored();
    Map<String, String> options = new TreeMap<>(stored.job().options());
    options.putAll(stored.own());
    boolean refitting =
        keeping.running != null || row.refitsAsked() > keeping.asksSeen || keeping.isReissuing();
    ObjectNode status =
        Json.object()
            .put("name", row.name())
            .put("version", row.version())
            .put("forecastVersion", keeping.forecastVersion())
            .put("forecastAt", published == null ? null : time(published.at()))
            .put("upToDate", row.touches() == row.touchesSeen() && !refitting)
            .put("overridesVersion", row.overrideChanges())
            .put("series", row.series())
            .put(
                "frequency",
                dataset.layout().calendar() == null
                    ? null
                    : dataset.layout().calendar().frequency())
            .put("horizon", stored.job().horizon())
            .put("method", stored.job().methods().get(0))
            .put("refit", dataset.definition().refit())
            .putPOJO("options", options)
            .putPOJO("settings", stored.job().settingsWithoutFlags())
            .put("lifecycleRows", dataset.options().spec().planning().lifecycle().size())
            .put("refitting", refitting)
            .putPOJO("runningRefit", keeping.running == null ? null : fit(keeping.running))
            .putPOJO("lastRefit", published == null ? null : fit(published.fit()))
            .put("nextRefit", nextRefit(dataset))
            .put("errorRatio", keeping.wear.errors() == 0 ? null : (Double) keeping.wear.ratio())
            .put("error", errorOf(dataset).orElse(null))
            .putPOJO("warnings", warningsOf(dataset, issues));
    return status.put("author", row.author()).put("created", row.created().toString());
  }

  /** Its keeper may not have seen a new schedule yet. */
  private static @Nullable String nextRefit(Dataset dataset) {
    Schedule schedule = dataset.definition().schedule();
    long next = schedule == null ? Schedule.NEVER : schedule.after(System.currentTimeMillis());
    return next == Schedule.NEVER ? null : time(next);
  }

  static ObjectNode fit(Keeping.Fit fit) {
    return Json.object()
        .put("at", time(fit.at()))
        .put("version", fit.version())
        .put("reason", fit.reason())
        .put("job", fit.job());
  }

  static String time(long millis) {
    return Instant.ofEpochMilli(millis).toString();
  }

  static Optional<String> errorOf(Dataset dataset) {
    Keeping keeping = dataset.keeping();
    Stream<String> refit =
        Stream.ofNullable(keeping.failure)
            .map(
                failure ->
                    Text.format(
                        "the refit at version %d failed: %s", failure.version(), failure.error()));
    return Stream.concat(refit, keeping.errors.values().stream())
        .reduce((first, second) -> first + "; " + second);
  }

  static List<String> warningsOf(Dataset dataset, IssueStore issues) {
    List<String> warnings = new ArrayList<>();
    Optional.ofNullable(dataset.keeping().errors.get(Keeping.UPDATE))
        .ifPresent(error -> warnings.add("The forecast is out of date, since " + error + "."));
    if (dataset.row().version() > 0 && dataset.layout().calendar() == null) {
      warnings.add(
          "Too few times have come to tell the frequency, so there is no forecast yet. Send more, or give the dataset its frequency.");
    }
    Stream.concat(
            dataset.keeping().lifecycleNotes.stream(), dataset.keeping().overrideNotes.stream())
        .limit(PROBLEMS_NAMED)
        .forEach(warnings::add);
    List<IssueStore.Problem> problems = issues.problems(dataset.id(), PROBLEMS_NAMED);
    problems.forEach(
        one -> warnings.add(Text.format("Series %s: %s.", Text.quote(one.id()), one.reason())));
    int more =
        problems.size() < PROBLEMS_NAMED ? 0 : issues.problemCount(dataset.id()) - problems.size();
    if (more > 0) {
      warnings.add(Text.format("And %,d more series, which the forecast's JSON names.", more));
    }
    return warnings;
  }
}
