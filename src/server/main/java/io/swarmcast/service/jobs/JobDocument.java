package io.swarmcast.service.jobs;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.databind.JsonNode;
import io.swarmcast.core.RefusedException;
import io.swarmcast.core.Settings;
import io.swarmcast.core.Text;
import io.swarmcast.core.setting.MachineSettings;
import io.swarmcast.series.Covariate;
import io.swarmcast.series.Event;
import io.swarmcast.series.Series;
import io.swarmcast.service.store.JobStore;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/**
 * The JSON of a job: its options and its series. It is read as a stream, so a value costs only its
 * eight bytes.
 */
public record JobDocument(
    RequestOptions options, List<Series> series, Map<JobStore.Side, byte[]> sides) {
  private static final int MAX_LIST_LENGTH = 1_000;
  private static final List<String> SERIES_FIELDS =
      List.of("id", "start", "frequency", "values", "known", "past", "static");

  static JobDocument read(byte[] body, Settings limits) {
    try (JsonParser in = Json.MAPPER.createParser(body)) {
      JobDocument job = new JobDocument(new RequestOptions(), new ArrayList<>(), new HashMap<>());
      expect(
          in,
          in.nextToken() == JsonToken.START_OBJECT,
          "an object such as {\"horizon\": 12, \"series\": [{\"id\": \"a\", \"values\": [3.1, 2.7]}]}");
      Map<String, List<Event>> events = Map.of();
      while (in.nextToken() != JsonToken.END_OBJECT) {
        String name = in.currentName();
        if (in.nextToken() == JsonToken.VALUE_NULL) {
          continue;
        }
        switch (name) {
          case "series" -> job.readAllSeries(in, limits.get(MachineSettings.LIMITS_SERIES));
          case "events" -> events = JsonCovariates.events(in);
          case "settings" -> job.readSettings(in, "");
          case "lifecycle" -> job.sides.put(JobStore.Side.LIFECYCLE, Json.bytes(rows(in)));
          case "overrides" -> job.sides.put(JobStore.Side.OVERRIDES, Json.bytes(rows(in)));
          default -> job.options.add(name, text(in));
        }
      }
      expect(in, in.nextToken() == null, "nothing after the job");
      JsonCovariates.attach(events, job.series);
      return job;
    } catch (IOException e) {
      throw invalid(e);
    }
  }

  /** A table as a list of records, which is read later as a file of them would be. */
  private static JsonNode rows(JsonParser in) throws IOException {
    expect(
        in,
        in.currentToken() == JsonToken.START_ARRAY,
        "a list of rows, such as [{\"unique_id\": \"a\", ...}]");
    return in.readValueAsTree();
  }

  public static RefusedException invalid(IOException failure) {
    return new RefusedException(
        "the JSON is not valid ("
            + Text.printable(problemOf(failure))
            + "). Mend it; a missing value is null.",
        failure);
  }

  /** A job's options without its series, and its events and its lifecycle as they were written. */
  public record Options(
      RequestOptions options, @Nullable JsonNode events, @Nullable JsonNode lifecycle) {}

  /** For a dataset, which has some {@code more} options of its own. */
  public static Options readOptions(
      byte[] body, List<String> more, BiConsumer<String, String> found) {
    try (JsonParser in = Json.MAPPER.createParser(body)) {
      JobDocument job = new JobDocument(new RequestOptions(), List.of(), Map.of());
      expect(
          in,
          in.nextToken() == JsonToken.START_OBJECT,
          "an object such as {\"horizon\": 14, \"level\": [80]}");
      JsonNode events = null;
      JsonNode lifecycle = null;
      while (in.nextToken() != JsonToken.END_OBJECT) {
        String name = RequestOptions.nameOf(in.currentName());
        if (in.nextToken() == JsonToken.VALUE_NULL) {
          continue;
        }
        expect(in, !name.equals("series"), "only options, and send the series as observations");
        expect(
            in,
            !name.equals("overrides"),
            "only options, and send overrides to the dataset's /overrides");
        if (name.equals("lifecycle")) {
          lifecycle = rows(in);
        } else if (name.equals("events")) {
          events = in.readValueAsTree();
        } else if (name.equals("settings")) {
          job.readSettings(in, "");
        } else if (more.contains(name)) {
          found.accept(name, text(in));
        } else {
          job.options.add(name, text(in), more);
        }
      }
      expect(in, in.nextToken() == null, "nothing after the options");
      return new Options(job.options, events, lifecycle);
    } catch (IOException e) {
      throw invalid(e);
    }
  }

  /** By the id of their series, which is empty for those of all. */
  public static Map<String, List<Event>> eventsOf(@Nullable JsonNode events) {
    if (events == null) {
      return Map.of();
    }
    // Under its name, so that a refusal gives the whole path.
    try (JsonParser in = Json.object().set("events", events).traverse(Json.MAPPER)) {
      in.nextToken();
      in.nextToken();
      in.nextToken();
      return JsonCovariates.events(in);
    } catch (IOException e) {
      throw invalid(e);
    }
  }

  /** Jackson's message, without its mentions of Jackson's own classes. */
  private static String problemOf(IOException failure) {
    if (!(failure instanceof JsonProcessingException json)) {
      return String.valueOf(failure.getMessage());
    }
    JsonLocation at = json.getLocation();
    return json.getOriginalMessage()
            .replaceAll("(?s) ?\\((start marker|for \\w+ starting) at.*|, from `.*`", "")
        + (at == null ? "" : ", at line " + at.getLineNr() + ", column " + at.getColumnNr());
  }

  private void readSettings(JsonParser in, String prefix) throws IOException {
    expect(
        in,
        in.currentToken() == JsonToken.START_OBJECT,
        "an object such as {\"pso.particles\": 30}");
    while (in.nextToken() != JsonToken.END_OBJECT) {
      String key = prefix + in.currentName();
      if (in.nextToken() == JsonToken.START_OBJECT) {
        readSettings(in, key + ".");
      } else {
        options.assign(key, text(in));
      }
    }
  }

  private void readAllSeries(JsonParser in, int most) throws IOException {
    expect(in, in.currentToken() == JsonToken.START_ARRAY, "a list of series");
    while (in.nextToken() != JsonToken.END_ARRAY) {
      expect(in, series.size() < most, "at most " + Text.count(most, "series"));
      series.add(readSeries(in));
    }
  }

  private Series readSeries(JsonParser in) throws IOException {
    expect(
        in,
        in.currentToken() == JsonToken.START_OBJECT,
        "an object such as {\"id\": \"a\", \"values\": [3.1, 2.7]}");
    String place = "/series/" + series.size();
    Map<String, String> fields = new HashMap<>();
    double[] values = {};
    List<Covariate> covariates = new ArrayList<>();
    while (in.nextToken() != JsonToken.END_OBJECT) {
      String name = in.currentName();
      if (!SERIES_FIELDS.contains(name)) {
        throw RefusedException.of(
            "%s: a series has no field %s. Its fields are %s.",
            place, Text.quote(name), String.join(", ", SERIES_FIELDS));
      }
      JsonToken token = in.nextToken();
      if (name.equals("values")) {
        values = readValues(in);
      } else if (token != JsonToken.VALUE_NULL
          && List.of("known", "past", "static").contains(name)) {
        covariates.addAll(
            JsonCovariates.columns(in, Covariate.Role.valueOf(name.toUpperCase(Locale.ROOT))));
      } else if (token != JsonToken.VALUE_NULL) {
        expect(in, token.isScalarValue() && isWellFormed(in.getText()), "text");
        fields.put(name, in.getText());
      }
    }
    if (values.length == 0) {
      throw new RefusedException(
          place + ": this series has no values. Give them as in \"values\": [3.1, null, 2.7].");
    }
    Series one =
        Series.of(
            fields.getOrDefault("id", Integer.toString(series.size() + 1)),
            JsonTimelines.timeline(fields.get("start"), fields.get("frequency"), place),
            values);
    for (Covariate covariate : covariates) {
      if (one.covariates().named(covariate.name()).isPresent()) {
        throw RefusedException.of(
            "%s: the covariate %s has two roles. Give it one.",
            place, Text.quote(covariate.name()));
      }
      one = one.with(covariate);
    }
    return one;
  }

  /** Half a surrogate pair cannot be written as UTF-8. */
  static boolean isWellFormed(String text) {
    return UTF_8.newEncoder().canEncode(text);
  }

  private static double[] readValues(JsonParser in) throws IOException {
    expect(in, in.currentToken() == JsonToken.START_ARRAY, "a list of numbers");
    DoubleStream.Builder values = DoubleStream.builder();
    for (JsonToken token = in.nextToken(); token != JsonToken.END_ARRAY; token = in.nextToken()) {
      expect(
          in,
          token == JsonToken.VALUE_NULL || isFinite(in),
          "a finite number, or null for a missing value");
      values.add(token == JsonToken.VALUE_NULL ? Double.NaN : in.getDoubleValue());
    }
    return values.build().toArray();
  }

  static boolean isFinite(JsonParser in) throws IOException {
    return in.currentToken().isNumeric() && Double.isFinite(in.getDoubleValue());
  }

  /** A value, or a list of them with commas between. */
  private static String text(JsonParser in) throws IOException {
    if (in.currentToken().isScalarValue()) {
      return in.getText();
    }
    expect(in, in.currentToken() == JsonToken.START_ARRAY, "a value or a list of values");
    List<String> items = new ArrayList<>();
    while (in.nextToken() != JsonToken.END_ARRAY) {
      expect(
          in,
          in.currentToken().isScalarValue() && items.size() < MAX_LIST_LENGTH,
          "a short list of plain values");
      items.add(in.currentToken() == JsonToken.VALUE_NULL ? "" : in.getText());
    }
    return String.join(",", items);
  }

  static void expect(JsonParser in, boolean holds, String expected) throws IOException {
    if (!holds) {
      throw unexpected(in, expected);
    }
  }

  static RefusedException unexpected(JsonParser in, String expected) throws IOException {
    String path = in.getParsingContext().pathAsPointer().toString();
    String place = path.isEmpty() ? "the body" : Text.printable(path);
    String found = in.currentToken() == null ? "nothing" : Text.quote(in.getText());
    return new RefusedException(
        place + ": " + found + " cannot stand here. Give " + expected + ".");
  }
}
