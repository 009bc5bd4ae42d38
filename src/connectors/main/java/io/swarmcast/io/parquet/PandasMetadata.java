package io.swarmcast.io.parquet;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Base64;
import java.util.HashMap;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.parquet.format.FileMetaData;

/**
 * What pandas and Arrow note in a footer, since Parquet's own types cannot say it: the index,
 * periods and time zones.
 */
record PandasMetadata(JsonNode pandas, String arrowSchema) {
  private static final Pattern ZONE = Pattern.compile("[A-Z][a-z]+(?:/[A-Z][A-Za-z_-]+){1,2}");

  static PandasMetadata of(FileMetaData footer) throws IOException {
    Map<String, String> notes = new HashMap<>();
    if (footer.isSetKey_value_metadata()) {
      footer.key_value_metadata.forEach(note -> notes.put(note.key, note.value));
    }
    return new PandasMetadata(
        new ObjectMapper().readTree(notes.getOrDefault("pandas", "{}")),
        new String(
            Base64.getMimeDecoder().decode(notes.getOrDefault("ARROW:schema", "")),
            StandardCharsets.ISO_8859_1));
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

  /** Where its instants were taken, or else UTC. */
  ZoneId zone(String field) {
    return Stream.concat(
            Stream.of(column(field).at("/metadata/timezone").asText()),
            ZONE.matcher(arrowSchema).results().map(MatchResult::group))
        .filter(
            name ->
                name.matches("[-+](0\\d|1[0-4]):[0-5]\\d")
                    || ZoneId.getAvailableZoneIds().contains(name))
        .findFirst()
        .map(ZoneId::of)
        .orElse(ZoneOffset.UTC);
  }
}
