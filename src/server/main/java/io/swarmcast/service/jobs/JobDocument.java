package io.swarmcast.service.jobs;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import io.swarmcast.core.RefusedException;
import io.swarmcast.core.Settings;
import io.swarmcast.core.Text;
import io.swarmcast.core.setting.MachineSettings;
import io.swarmcast.series.Covariate;
import io.swarmcast.series.Event;
import io.swarmcast.series.Series;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.DoubleStream;

/**
 * The JSON of a job: its options and its series. It is read as a stream, so a value costs only its
 * eight bytes.
 */
record JobDocument(RequestOptions options, List<Series> series) {
  private static final int MAX_LIST_LENGTH = 1_000;
  private static final List<String> SERIES_FIELDS =
      List.of("id", "start", "frequency", "values", "known", "past", "static");

  static JobDocument read(byte[] body, Settings limits) {
    try (JsonParser in = Json.MAPPER.createParser(body)) {
      JobDocument job = new JobDocument(new RequestOptions(), new ArrayList<>());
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
          default -> job.options.add(name, text(in));
        }
      }
      expect(in, in.nextToken() == null, "nothing after the job");
      JsonCovariates.attach(events, job.series);
      return job;
    } catch (IOException e) {
      throw new RefusedException(
          "the JSON is not valid ("
              + Text.printable(problemOf(e))
              + "). Mend it; a missing value is null.",
          e);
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
