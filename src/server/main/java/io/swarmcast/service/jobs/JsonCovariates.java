package io.swarmcast.service.jobs;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import io.swarmcast.core.RefusedException;
import io.swarmcast.core.Text;
import io.swarmcast.series.Covariate;
import io.swarmcast.series.Event;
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
    JobDocument.expect(
        in,
        in.currentToken() == JsonToken.START_OBJECT,
        isStatic
            ? "an object such as {\"region\": \"north\"}"
            : "an object such as {\"price\": [2.5, 1.9]}");
    List<Covariate> columns = new ArrayList<>();
    while (in.nextToken() != JsonToken.END_OBJECT) {
      String name = in.currentName();
      JobDocument.expect(
          in,
          columns.size() < MAX_COLUMNS && JobDocument.isWellFormed(name),
          "fewer covariates, with plain names");
      JobDocument.expect(
          in,
          isStatic ? in.nextToken().isScalarValue() : in.nextToken() == JsonToken.START_ARRAY,
          isStatic ? "one number or label" : "a list of numbers, booleans or labels");
      Column column = new Column();
      if (isStatic) {
        column.add(in);
      }
      while (!isStatic && in.nextToken() != JsonToken.END_ARRAY) {
        column.add(in);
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
        JobDocument.expect(
            in,
            !hasNumbers && JobDocument.isWellFormed(in.getText()),
            "a number, as the values before it are");
        values.add(codes.computeIfAbsent(in.getText(), unseen -> codes.size()));
      } else {
        JobDocument.expect(
            in,
            codes.isEmpty()
                && (token.isBoolean()
                    || (token.isNumeric() && Double.isFinite(in.getDoubleValue()))),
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
    JobDocument.expect(in, in.currentToken() == JsonToken.START_ARRAY, form);
    Map<String, List<Event>> byId = new LinkedHashMap<>();
    while (in.nextToken() != JsonToken.END_ARRAY) {
      JobDocument.expect(in, in.currentToken() == JsonToken.START_OBJECT, form);
      Map<String, String> fields = new HashMap<>();
      while (in.nextToken() != JsonToken.END_OBJECT) {
        String field = in.currentName();
        JobDocument.expect(
            in,
            EVENT_FIELDS.contains(field)
                && in.nextToken().isScalarValue()
                && JobDocument.isWellFormed(in.getText()),
            form);
        if (in.currentToken() != JsonToken.VALUE_NULL) {
          JobDocument.expect(
              in,
              field.equals("name") || field.equals("id") || isDate(in.getText()),
              "a date such as 2024-05-03");
          fields.put(field, in.getText());
        }
      }
      JobDocument.expect(
          in,
          fields.containsKey("name") && fields.containsKey("date"),
          "each event a name and a date");
      String date = fields.getOrDefault("date", "");
      byId.computeIfAbsent(fields.getOrDefault("id", ""), unseen -> new ArrayList<>())
          .add(
              new Event(
                  fields.getOrDefault("name", ""),
                  LocalDate.parse(date),
                  LocalDate.parse(fields.getOrDefault("end", date))));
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
    List<Event> ofAll = List.copyOf(events.getOrDefault("", List.of()));
    series.replaceAll(
        one ->
            one.withEvents(ofAll)
                .withEvents(
                    one.id().isEmpty() ? List.of() : events.getOrDefault(one.id(), List.of())));
  }
}
