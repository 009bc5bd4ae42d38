package io.swarmcast.io.parquet;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.MissingNode;
import com.fasterxml.jackson.databind.node.NullNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import io.swarmcast.io.table.Vector;
import io.swarmcast.stats.Indices;
import java.io.IOException;
import java.time.ZoneId;
import java.util.Base64;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.parquet.format.FileMetaData;
import org.jspecify.annotations.Nullable;

/**
 * What pandas and Arrow note in a footer, since Parquet's own types cannot say it: the index,
 * periods and time zones.
 */
record PandasMetadata(JsonNode pandas, Map<String, String> arrowZones) {
  /** Python writes NaN and Infinity into JSON, as from a frame's attrs. */
  private static final JsonFactory JSON =
      JsonFactory.builder().enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS).build();

  /** An index that is not stored, since it only counts. */
  record Range(String name, long start, long step, long size) {
    long at(long row) {
      return start + row * step;
    }

    Vector numbers(long firstRow, int count) {
      return new Vector.Listed(Indices.<@Nullable Object>map(0, count, row -> at(firstRow + row)));
    }
  }

  static PandasMetadata of(FileMetaData footer) throws IOException {
    Map<String, String> notes = new HashMap<>();
    if (footer.isSetKey_value_metadata()) {
      footer.key_value_metadata.forEach(note -> notes.put(note.key, note.value));
    }
    notes.values().removeIf(Objects::isNull);

    return new PandasMetadata(
        treeOf(notes.getOrDefault("pandas", "{}")),
        ArrowSchema.zones(Base64.getMimeDecoder().decode(notes.getOrDefault("ARROW:schema", ""))));
  }

  /** Not by a mapper, whose start takes as long as a million rows do. */
  private static JsonNode treeOf(String json) throws IOException {
    try (JsonParser in = JSON.createParser(json)) {
      return in.nextToken() == null ? MissingNode.getInstance() : nodeAt(in);
    }
  }

  /** Numbers stay text, which the nodes convert when asked. */
  private static JsonNode nodeAt(JsonParser in) throws IOException {
    if (in.isExpectedStartObjectToken()) {
      ObjectNode object = JsonNodeFactory.instance.objectNode();
      while (in.nextToken() != JsonToken.END_OBJECT) {
        String name = in.currentName();
        in.nextToken();
        object.set(name, nodeAt(in));
      }
      return object;
    }
    if (in.isExpectedStartArrayToken()) {
      ArrayNode array = JsonNodeFactory.instance.arrayNode();
      while (in.nextToken() != JsonToken.END_ARRAY) {
        array.add(nodeAt(in));
      }
      return array;
    }
    return in.hasToken(JsonToken.VALUE_NULL)
        ? NullNode.getInstance()
        : TextNode.valueOf(in.getText());
  }

  Optional<Range> range() {
    JsonNode index = pandas.path("index_columns").path(0);
    long start = index.path("start").asLong();
    long step = index.path("step").asLong();
    return !index.path("kind").asText().equals("range") || step == 0
        ? Optional.empty()
        : Optional.of(
            new Range(
                index.path("name").asText(""),
                start,
                step,
                -Math.floorDiv(start - index.path("stop").asLong(), step)));
  }

  static boolean isUnnamedIndex(String field) {
    return field.startsWith("__index_level_");
  }

  boolean isIndex(String field) {
    return pandas.path("index_columns").valueStream().anyMatch(name -> name.asText().equals(field));
  }

  private JsonNode column(String field) {
    return pandas
        .path("columns")
        .valueStream()
        .filter(column -> column.path("field_name").asText().equals(field))
        .findFirst()
        .orElse(pandas.path("none"));
  }

  /** Such as M for {@code period[M]}. */
  String period(String field) {
    return column(field).path("numpy_type").asText().replaceAll("period\\[|]", "");
  }

  boolean isPeriod(String field) {
    return column(field).path("numpy_type").asText().startsWith("period[");
  }

  /** True if the writer knew the column as readings of a clock, without a zone. */
  boolean isLocal(String field) {
    return "".equals(arrowZones.get(field))
        || column(field).path("pandas_type").asText().equals("datetime");
  }

  /** Where a column's instants were taken, if the writer says so. */
  Optional<ZoneId> zone(String field) {
    return Stream.of(
            arrowZones.getOrDefault(field, ""), column(field).at("/metadata/timezone").asText())
        .filter(
            name ->
                name.matches("[-+](0\\d|1[0-4]):?[0-5]\\d")
                    || ZoneId.getAvailableZoneIds().contains(name))
        .findFirst()
        .map(ZoneId::of);
  }
}
