package io.swarmcast.service.jobs;

import static io.swarmcast.service.jobs.JobDocument.expect;
import static io.swarmcast.service.jobs.JobDocument.isWellFormed;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import io.swarmcast.core.RefusedException;
import io.swarmcast.core.Text;
import io.swarmcast.series.Covariate;
import io.swarmcast.series.Event;
import io.swarmcast.series.Events;
import io.swarmcast.series.Series;
import java.io.IOException;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.DoubleStream;

/** The covariates and events in the JSON of a job. */
final class JsonCovariates {
  /** Far above any sensible limit, which is checked later; this bounds the reading. */
  private static final int MAX_COLUMNS = 10_000;

  private static final List<String> EVENT_FIELDS = List.of("name", "date", "end", "id");

  private JsonCovariates() {}

  static List<Covariate> columns(JsonParser in, Covariate.Role role) throws IOException {
    boolean isStatic = role == Covariate.Role.STATIC;
    String example = isStatic ? "{\"region\": \"north\"}" : "{\"price\": [2.5, 1.9]}";
    expect(in, in.currentToken() == JsonToken.START_OBJECT, "an object such as " + example);
    List<Covariate> columns = new ArrayList<>();
    while (in.nextToken() != JsonToken.END_OBJECT) {
      String name = in.currentName();
      expect(
          in,
          columns.size() < MAX_COLUMNS && isWellFormed(name),
          "fewer covariates, with plain names");
      Column column = new Column();
      if (isStatic) {
        expect(in, in.nextToken().isScalarValue(), "one number or label");
        column.add(in);
      } else {
        expect(
            in, in.nextToken() == JsonToken.START_ARRAY, "a list of numbers, booleans or labels");
        while (in.nextToken() != JsonToken.END_ARRAY) {
          column.add(in);
        }
      }
      columns.add(
          new Covariate(
              name, role, column.values.build().toArray(), List.copyOf(column.codes.keySet())));
    }
    return columns;
  }

  private static final class Column {
    final DoubleStream.Builder values = DoubleStream.builder();
    final Map<String, Integer> codes = new LinkedHashMap<>();
    boolean hasNumbers;

    void add(JsonParser in) throws IOException {
      JsonToken token = in.currentToken();
      if (token == JsonToken.VALUE_NULL
          || (token == JsonToken.VALUE_STRING && in.getText().isEmpty())) {
        values.add(Double.NaN);
      } else if (token == JsonToken.VALUE_STRING) {
        expect(
            in, !hasNumbers && isWellFormed(in.getText()), "a number, as the values before it are");
        values.add(codes.computeIfAbsent(in.getText(), unseen -> codes.size()));
      } else {
        expect(
            in,
            codes.isEmpty() && (token.isBoolean() || JobDocument.isFinite(in)),
            "only labels, or only finite numbers and booleans; null is an unknown value");
        hasNumbers = true;
        values.add(token.isBoolean() ? (in.getBooleanValue() ? 1 : 0) : in.getDoubleValue());
      }
    }
  }

  /** By the id of their series, which is empty for those of all. */
  static Map<String, List<Event>> events(JsonParser in) throws IOException {
    String form =
        "a list such as [{\"name\": \"fair\", \"date\": \"2024-05-03\"}]; end and id are optional";
    expect(in, in.currentToken() == JsonToken.START_ARRAY, form);
    Map<String, List<Event>> byId = new LinkedHashMap<>();
    while (in.nextToken() != JsonToken.END_ARRAY) {
      expect(in, in.currentToken() == JsonToken.START_OBJECT, form);
      Map<String, String> fields = new HashMap<>();
      while (in.nextToken() != JsonToken.END_OBJECT) {
        String field = in.currentName();
        boolean isKnown = EVENT_FIELDS.contains(field);
        expect(in, isKnown && in.nextToken().isScalarValue() && isWellFormed(in.getText()), form);
        if (in.currentToken() != JsonToken.VALUE_NULL) {
          boolean takesText = field.equals("name") || field.equals("id");
          expect(in, takesText || isDate(in.getText()), "a date such as 2024-05-03");
          fields.put(field, in.getText());
        }
      }
      String name = fields.get("name");
      String date = fields.get("date");
      if (name == null || date == null) {
        throw JobDocument.unexpected(in, "each event a name and a date");
      }
      Event event =
          new Event(name, LocalDate.parse(date), LocalDate.parse(fields.getOrDefault("end", date)));
      byId.computeIfAbsent(fields.getOrDefault("id", ""), unseen -> new ArrayList<>()).add(event);
    }
    return byId;
  }

  private static boolean isDate(String text) {
    try {
      return LocalDate.parse(text).getYear() < 10_000;
    } catch (DateTimeException e) {
      return false;
    }
  }

  static void attach(Map<String, List<Event>> events, List<Series> series) {
    Set<String> unmatched = new TreeSet<>(events.keySet());
    unmatched.remove("");
    series.forEach(one -> unmatched.remove(one.id()));
    if (!unmatched.isEmpty()) {
      throw new RefusedException(
          "/events: no series has the id "
              + Text.quote(unmatched.iterator().next())
              + ". Correct it, or leave the id out for an event of all series.");
    }
    Events ofAll = Events.of(events.getOrDefault("", List.of()));
    series.replaceAll(
        one ->
            one.with(ofAll)
                .withEvents(
                    one.id().isEmpty() ? List.of() : events.getOrDefault(one.id(), List.of())));
  }
}
