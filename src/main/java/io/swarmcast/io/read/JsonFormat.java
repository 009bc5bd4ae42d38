package io.swarmcast.io.read;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import io.swarmcast.core.RefusedException;
import io.swarmcast.core.Text;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Reads JSON records into a {@link Table}: an array of them, one on each line, or an array inside a
 * wrapping object. An array of numbers is one series.
 */
final class JsonFormat {
  private static final Pattern START =
      Pattern.compile("\\s*(\\{\\s*[\"}]|\\[\\s*([\\[{\\]\"\\d-]|null|NaN))");

  private static final Pattern KEYED = Pattern.compile("(.+?)\\.(\\d[\\d:.TZ +-]*)");

  private final JsonParser parser;
  private final Grid grid;
  private final Map<String, Integer> columns = new LinkedHashMap<>();
  private long records;
  private boolean wrapped;

  private JsonFormat(JsonParser parser, Grid grid) {
    this.parser = parser;
    this.grid = grid;
  }

  static boolean recognises(String sample) {
    return START.matcher(sample).lookingAt();
  }

  static Table read(Source source, Encodings.Decoded decoded) throws IOException {
    JsonFactory factory =
        JsonFactory.builder()
            .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
            .streamReadConstraints(
                StreamReadConstraints.builder()
                    .maxNestingDepth(32)
                    .maxStringLength(source.limits().cellLength())
                    .build())
            .build();
    try (JsonParser parser = factory.createParser(source.text(decoded.charset()))) {
      JsonFormat format =
          new JsonFormat(parser, new Grid(source.name(), "record", source.limits(), 1_024));
      while (parser.nextToken() != null) {
        if (parser.currentToken() == JsonToken.START_ARRAY) {
          format.readArray();
        } else {
          format.readRecord(format.records == 0);
        }
      }
      Table table =
          new Table(format.grid, "JSON", Table.Style.POINT, List.copyOf(format.columns.keySet()));
      return format.grid.rows() == 1 ? byColumn(table, source.limits()) : table;
    } catch (JsonProcessingException e) {
      String place = e.getLocation() == null ? "" : " line " + e.getLocation().getLineNr();
      String problem =
          Text.printable(
              e.getOriginalMessage()
                  .lines()
                  .findFirst()
                  .orElse("")
                  .replaceAll(" \\((start marker|for \\w+ starting) at.*", ""));
      throw new RefusedException(
          source.name()
              + place
              + ": the JSON is not valid ("
              + problem
              + "). Mend it, or export it again.",
          e);
    }
  }

  /**
   * pandas writes one object of columns, each keyed by time or row. Any other table is left as it
   * is.
   */
  private static Table byColumn(Table single, Limits limits) {
    Map<String, Integer> columns = new LinkedHashMap<>(Map.of("ds", 0));
    Map<String, List<String>> rows = new LinkedHashMap<>();
    for (int i = 0; i < single.names().size(); i++) {
      Matcher name = KEYED.matcher(single.names().get(i));
      if (!name.matches()) {
        return single;
      }
      List<String> row = rows.computeIfAbsent(name.group(2), key -> new ArrayList<>(List.of(key)));
      // A column of its own named ds replaces the keys.
      put(
          row,
          columns.computeIfAbsent(name.group(1), key -> columns.size()),
          single.grid().cell(0, i));
    }
    Grid grid = new Grid(single.grid().name(), "record", limits, 1_024);
    rows.values().forEach(row -> grid.add(grid.rows() + 1L, row));
    List<String> names = new ArrayList<>(columns.keySet());
    names.set(0, "time");
    return rows.isEmpty() ? single : new Table(grid, single.format(), single.style(), names);
  }

  private void readArray() throws IOException {
    while (parser.nextToken() != JsonToken.END_ARRAY) {
      readRecord(false);
    }
  }

  private void readRecord(boolean mayWrap) throws IOException {
    List<String> row = new ArrayList<>();
    if (parser.currentToken() == JsonToken.START_OBJECT) {
      readMembers("", row, mayWrap);
    } else if (parser.currentToken() == JsonToken.START_ARRAY) {
      while (parser.nextToken() != JsonToken.END_ARRAY) {
        row.add(scalar());
      }
    } else {
      row.add(parser.currentToken() == JsonToken.VALUE_NULL ? "null" : scalar());
    }
    if (!(mayWrap && wrapped)) {
      grid.add(++records, row);
    }
  }

  private void readMembers(String prefix, List<String> row, boolean mayWrap) throws IOException {
    while (parser.nextToken() != JsonToken.END_OBJECT) {
      String name = prefix + parser.currentName();
      JsonToken token = parser.nextToken();
      if (token == JsonToken.START_OBJECT) {
        readMembers(name + ".", row, mayWrap);
      } else if (token == JsonToken.START_ARRAY && mayWrap && grid.rows() == 0) {
        wrapped = true;
        columns.clear();
        readArray();
      } else if (token == JsonToken.START_ARRAY || !(mayWrap && wrapped)) {
        put(row, columns.computeIfAbsent(name, key -> columns.size()), scalar());
      }
    }
  }

  private static void put(List<String> row, int column, String cell) {
    while (row.size() <= column) {
      row.add("");
    }
    row.set(column, cell);
  }

  private String scalar() throws IOException {
    if (parser.currentToken().isStructStart()) {
      throw new RefusedException(
          Text.format(
              "%s line %d: a list stands where one value should. Write one record for each time, as in {\"ds\": \"2024-01-01\", \"y\": 5}.",
              grid.name(), parser.currentLocation().getLineNr()));
    }
    return parser.currentToken() == JsonToken.VALUE_NULL ? "" : parser.getText();
  }
}
