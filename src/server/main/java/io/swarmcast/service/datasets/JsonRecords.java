package io.swarmcast.service.datasets;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.MappingIterator;
import io.swarmcast.core.RefusedException;
import io.swarmcast.core.Text;
import io.swarmcast.io.read.options.ReadOptions;
import io.swarmcast.io.read.rows.Columns;
import io.swarmcast.io.read.rows.RowBatch;
import io.swarmcast.live.Arrival;
import io.swarmcast.live.Layout;
import io.swarmcast.series.HierarchySpec;
import io.swarmcast.series.Moment;
import io.swarmcast.series.SeriesRows;
import io.swarmcast.service.jobs.JobDocument;
import io.swarmcast.service.jobs.Json;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Reads observations that come as JSON records. Unlike a table's cell, a field that a record lacks
 * says nothing.
 */
public final class JsonRecords {
  /** The field in which a record from Kafka names its dataset. */
  public static final String DATASET = "dataset";

  /** A record, and where it stood. */
  public record Placed(JsonNode record, String place) {}

  private record Rows(
      List<Moment> times,
      DoubleStream.Builder values,
      Map<String, List<@Nullable Object>> cells,
      List<String> places) {}

  private final Dataset dataset;
  private final Columns columns;
  private final Set<String> covariates;
  private final List<String> keys;
  private final Map<String, Rows> byId = new LinkedHashMap<>();

  JsonRecords(Dataset dataset, Layout layout) {
    this.dataset = dataset;
    columns = requireNonNullElse(layout.columns(), Columns.USUAL);
    covariates = dataset.options().roles().keySet();
    List<String> given = ReadOptions.from(dataset.options().settings()).idColumns();
    keys = given.isEmpty() ? columns.ids() : given;
  }

  /** Hands over each record of an object, a list or lines of objects. */
  public static void forEach(byte[] body, String name, Consumer<Placed> action) {
    try (MappingIterator<JsonNode> records =
        Json.MAPPER.readerFor(JsonNode.class).readValues(body)) {
      for (int number = 1; records.hasNextValue(); number++) {
        JsonNode record = requireNonNullElse(records.nextValue(), Json.MAPPER.nullNode());
        String place = name + ", record " + number;
        if (!record.isObject()) {
          throw RefusedException.of(
              "%s: %s is no observation. Give an object such as {\"dataset\": \"sales\", \"id\": \"a\", \"ds\": \"2024-05-01\", \"y\": 12}, or a list of them.",
              place, Text.quote(record.toString()));
        }
        action.accept(new Placed(record, place));
      }
    } catch (IOException e) {
      throw JobDocument.invalid(e);
    }
  }

  /**
   * True for a body whose first record is flat and has an ISO time in {@code ds}. Any other JSON is
   * read as a file.
   */
  static boolean areIn(byte[] body, Layout layout) {
    if (!new String(body, 0, Math.min(body.length, 100), UTF_8).matches("(?s)\\s*\\[?\\s*\\{.*")) {
      return false;
    }
    try (MappingIterator<JsonNode> records =
        Json.MAPPER.readerFor(JsonNode.class).readValues(body)) {
      JsonNode first = records.nextValue();
      boolean dated = layout.calendar() == null || layout.calendar().isDated();
      return first.valueStream().allMatch(JsonNode::isValueNode)
          && Moment.parse(first.path("ds").asText())
              .filter(time -> time.dated() == dated)
              .isPresent();
    } catch (IOException | NoSuchElementException e) {
      return false;
    }
  }

  void add(Placed placed) {
    JsonNode record = placed.record;
    String time = fieldAmong(record, "ds", columns.times());
    String value = fieldAmong(record, "y", columns.values());
    List<String> idFields =
        Stream.of(keys, List.of("id"), List.of("unique_id"))
            .filter(names -> !names.isEmpty() && names.stream().allMatch(record::hasNonNull))
            .findFirst()
            .orElse(List.of());
    for (Map.Entry<String, JsonNode> field : record.properties()) {
      String name = field.getKey();
      if (!(name.equals(time)
          || name.equals(value)
          || idFields.contains(name)
          || covariates.contains(name)
          || name.equals(DATASET)
          || columns.leftOut().contains(name))) {
        throw RefusedException.of(
            "%s: the dataset has no column %s. A record has %s. Correct the name, leave it out, or add it to the dataset's known, past or static.",
            placed.place,
            Text.quote(name),
            Text.some(Stream.concat(Stream.of("id", "ds", "y"), covariates.stream()).toList(), 12));
      }
      if (!field.getValue().isValueNode()
          || field.getValue().asText().length() > Arrival.MAX_ID_LENGTH
          || (name.equals(DATASET) && !field.getValue().asText().equals(dataset.name()))) {
        throw refuse(
            placed,
            name,
            name.equals(DATASET)
                ? dataset.name() + ", or leave it out"
                : Text.format(
                    "one number, or a text of at most %d characters", Arrival.MAX_ID_LENGTH));
      }
    }
    if (!record.has(value) && covariates.stream().noneMatch(record::has)) {
      throw RefusedException.of(
          "%s: it has no y and no covariate. Give one; \"y\": null takes a value back.",
          placed.place);
    }
    List<String> parts = idFields.stream().map(name -> record.path(name).asText().strip()).toList();
    Rows rows =
        byId.computeIfAbsent(
            dataset.options().isHierarchy() && idFields.equals(keys)
                ? HierarchySpec.idOf(parts)
                : String.join("/", parts),
            unseen ->
                new Rows(
                    new ArrayList<>(),
                    DoubleStream.builder(),
                    new LinkedHashMap<>(),
                    new ArrayList<>()));
    rows.times.add(
        Moment.parse(record.path(time).asText())
            .orElseThrow(
                () ->
                    refuse(placed, time, "an ISO date or time such as 2024-05-01, or an integer")));
    rows.values.add(number(placed, value));
    rows.places.add(placed.place);
    covariates.forEach(
        name ->
            rows.cells.computeIfAbsent(name, unseen -> new ArrayList<>()).add(cell(placed, name)));
  }

  /** The name that the dataset's first file had for the column, if the record uses that. */
  private static String fieldAmong(JsonNode record, String usual, List<String> first) {
    return first.size() == 1 && record.has(first.get(0)) ? first.get(0) : usual;
  }

  private static double number(Placed placed, String field) {
    JsonNode value = placed.record.path(field);
    if (value.isMissingNode() || value.isNull()) {
      return Double.NaN;
    }
    boolean isNumber =
        value.isNumber() || value.isBoolean() || value.asText().matches("-?\\d+(\\.\\d+)?");
    if (!isNumber || !Double.isFinite(value.asDouble())) {
      throw refuse(placed, field, "a finite number, or null");
    }
    return value.asDouble();
  }

  private static @Nullable Object cell(Placed placed, String field) {
    JsonNode cell = placed.record.get(field);
    return cell == null ? null : cell.isTextual() ? cell.asText() : (Object) number(placed, field);
  }

  private static RefusedException refuse(Placed placed, String field, String expected) {
    JsonNode value = placed.record.path(field);
    return RefusedException.of(
        "%s: %s cannot be %s. Give %s.",
        placed.place,
        Text.printable(field),
        value.isMissingNode()
            ? "absent"
            : Text.quote(value.isTextual() ? value.asText() : value.toString()),
        expected);
  }

  RowBatch batch(String name) {
    return RowBatch.of(
        name,
        byId.entrySet().stream()
            .map(
                one ->
                    new SeriesRows(
                        one.getKey(),
                        one.getValue().times,
                        one.getValue().values.build().toArray(),
                        one.getValue().cells,
                        one.getValue().places::get))
            .toList());
  }
}
