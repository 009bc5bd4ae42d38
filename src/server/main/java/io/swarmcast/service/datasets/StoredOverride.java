package io.swarmcast.service.datasets;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.swarmcast.core.Text;
import io.swarmcast.series.ForecastOverride;
import io.swarmcast.series.Moment;
import io.swarmcast.series.Series;
import io.swarmcast.service.jobs.Json;
import io.swarmcast.service.store.OverrideStore;
import io.swarmcast.track.ValueAdded;
import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * An override of a dataset, as JSON in the database. Its fields keep their names.
 *
 * @param at when it was made, in ISO form
 * @param times the steps that it covered then, with the plan {@code without} it and {@code with} it
 * @param ending null while it stands
 * @param contests what others have tried to put in the same cell without having seen it
 */
record StoredOverride(
    long number,
    String series,
    String from,
    String to,
    ForecastOverride.Kind kind,
    double amount,
    String reason,
    String author,
    String at,
    long lastTime,
    List<String> times,
    double[] without,
    double[] with,
    @Nullable Ending ending,
    List<Contest> contests) {
  private static final int CONTESTS_KEPT = 10;

  /**
   * {@code latest} is the time of the dataset's last value then. Up to that, the override is still
   * scored.
   */
  record Ending(String how, String by, String at, long latest) {}

  record Contest(String author, String at, String kind, double amount, String reason) {}

  static StoredOverride read(String text) {
    return Json.read(text, StoredOverride.class);
  }

  OverrideStore.Row row() {
    return new OverrideStore.Row(number, series, lastTime, Json.text(this));
  }

  boolean stands() {
    return ending == null;
  }

  ForecastOverride override() {
    return new ForecastOverride(
        series,
        from,
        to,
        kind,
        amount,
        reason,
        author,
        Text.format("override %d (%s, by %s)", number, Text.quote(series), Text.printable(author)));
  }

  StoredOverride ended(String how, String by, long latest) {
    return with(new Ending(how, by, Instant.now().toString(), latest), contests);
  }

  StoredOverride contestedBy(ForecastOverride other) {
    Contest contest =
        new Contest(
            other.author(),
            Instant.now().toString(),
            other.kind().title(),
            other.amount(),
            other.reason());
    return with(
        ending,
        Stream.concat(
                contests.stream().skip(Math.max(0, contests.size() - CONTESTS_KEPT + 1)),
                Stream.of(contest))
            .toList());
  }

  private StoredOverride with(@Nullable Ending end, List<Contest> all) {
    return new StoredOverride(
        number, series, from, to, kind, amount, reason, author, at, lastTime, times, without, with,
        end, all);
  }

  ValueAdded valueAdded(Series actual) {
    List<Moment> moments =
        times.stream()
            .map(time -> Moment.parse(time).orElseThrow())
            .takeWhile(
                time -> ending == null || actual.timeline().timeOf(time, false) <= ending.latest)
            .toList();
    return ValueAdded.of(author, actual, moments, without, with);
  }

  /** As clients get it. */
  ObjectNode json() {
    ObjectNode json =
        Json.object()
            .put("id", number)
            .put("unique_id", series)
            .put("from", from)
            .put("to", to)
            .put(kind.title(), amount)
            .put("reason", reason)
            .put("author", author)
            .put("time", at)
            .put("state", ending == null ? "standing" : ending.how);
    if (ending != null) {
      json.put("endedBy", ending.by).put("endedAt", ending.at);
    }
    ArrayNode tried = json.putArray("contests");
    contests.forEach(
        one ->
            tried
                .addObject()
                .put("author", one.author)
                .put("time", one.at)
                .put(one.kind, one.amount)
                .put("reason", one.reason));
    return json;
  }
}
