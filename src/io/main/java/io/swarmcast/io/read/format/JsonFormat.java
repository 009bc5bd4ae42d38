package io.swarmcast.io.read.format;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import io.swarmcast.core.RefusedException;
import io.swarmcast.core.Text;
import io.swarmcast.io.read.body.Contents;
import io.swarmcast.io.read.body.Grid;
import io.swarmcast.io.read.body.Notes;
import io.swarmcast.io.read.body.Table;
import io.swarmcast.io.read.cell.CellKind;
import io.swarmcast.io.read.cell.ColumnNames;
import io.swarmcast.io.read.cell.NumberText;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Reads JSON records into a {@link Table}: an array of them, one on each line, or an array inside a
 * wrapping object. An array of numbers is one series, and parallel arrays are columns.
 */
final class JsonFormat implements InputFormat {
  private static final Pattern START =
      Pattern.compile("\\s*(\\{\\s*[\"}]|\\[\\s*([\\[{\\]\"\\d-]|null|NaN))");

  private static final Pattern KEYED = Pattern.compile("(.+?)\\.(\\d[\\d:.TZ +-]*)");

  @Override
  public boolean recognises(InputFile file) throws IOException {
    return START.matcher(file.sample()).lookingAt();
  }

  @Override
  public Contents read(InputFile file, Grid.Filter filter, Notes notes) throws IOException {
    JsonFactory factory =
        JsonFactory.builder()
            .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
            .streamReadConstraints(
                StreamReadConstraints.builder()
                    .maxNestingDepth(32)
                    .maxStringLength(file.limits().cellLength())
                    .build())
            .build();
    try (JsonParser parser = factory.createParser(file.text())) {
      JsonRecords format =
          new JsonRecords(parser, new Grid(file.name(), "record", file.options(), filter));
      while (parser.nextToken() != null) {
        if (parser.currentToken() == JsonToken.START_ARRAY) {
          parser.nextToken();
          format.readArray(List.of());
        } else {
          format.readRecord(format.records == 0, null);
        }
      }
      List<String> names =
          format.columns.isEmpty() ? format.declaredNames : List.copyOf(format.columns.keySet());
      Table table = new Table(format.grid, "JSON", Table.Style.POINT, names);
      return format.grid.rows() == 1 ? byColumn(table) : table;
    } catch (JsonProcessingException e) {
      String place = e.getLocation() == null ? "" : " line " + e.getLocation().getLineNr();
      String message = e.getOriginalMessage().lines().findFirst().orElse("");
      String problem =
          Text.printable(message.replaceAll(" \\((start marker|for \\w+ starting) at.*", ""));
      throw new RefusedException(
          file.name()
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
  private static Table byColumn(Table single) {
    Map<String, Integer> columns = new LinkedHashMap<>(Map.of("ds", 0));
    Map<String, List<String>> rows = new LinkedHashMap<>();
    for (int i = 0; i < single.names().size(); i++) {
      Matcher name = KEYED.matcher(single.names().get(i));
      if (!name.matches()) {
        return single;
      }
      List<String> row = rows.computeIfAbsent(name.group(2), key -> new ArrayList<>(List.of(key)));
      // A column of its own named ds replaces the keys.
      put(row, columns, name.group(1), single.grid().cell(0, i));
    }
    Grid grid = single.grid().sibling();
    rows.values().forEach(row -> grid.add(grid.rows() + 1L, row));
    List<String> names = new ArrayList<>(columns.keySet());
    names.set(0, "time");
    return rows.isEmpty() ? single : new Table(grid, single.format(), single.style(), names);
  }

  /** Adds the records that a parser meets to a grid. */
  private static final class JsonRecords {
    private final JsonParser parser;
    private final Grid grid;
    private final Map<String, Integer> columns = new LinkedHashMap<>();
    private long records;
    private boolean wrapped;

    /** The arrays of plain values in the present record. */
    private Map<String, List<String>> arrays = new LinkedHashMap<>();

    /** From a member "columns" that stands beside rows without names. */
    private List<String> declaredNames = List.of();

    private JsonRecords(JsonParser parser, Grid grid) {
      this.parser = parser;
      this.grid = grid;
    }

    /** The parser stands at its first item. */
    private void readArray(List<String> index) throws IOException {
      for (int item = 0; parser.currentToken() != JsonToken.END_ARRAY; parser.nextToken(), item++) {
        readRecord(false, item < index.size() ? index.get(item) : null);
      }
    }

    private void readRecord(boolean mayWrap, @Nullable String index) throws IOException {
      List<String> row = new ArrayList<>();
      Map<String, List<String>> outer = arrays;
      arrays = new LinkedHashMap<>();
      if (parser.currentToken() == JsonToken.START_OBJECT) {
        readMembers("", row, mayWrap);
      } else if (parser.currentToken() == JsonToken.START_ARRAY) {
        if (index != null) {
          row.add(index);
        }
        while (parser.nextToken() != JsonToken.END_ARRAY) {
          row.add(scalar());
        }
      } else {
        row.add(parser.currentToken() == JsonToken.VALUE_NULL ? "null" : scalar());
      }
      if (mayWrap && wrapped) {
        declaredNames =
            declaredNames.isEmpty() ? arrays.getOrDefault("columns", List.of()) : declaredNames;
      } else if (arrays.isEmpty()) {
        grid.add(++records, row);
      } else {
        addArrays(row, mayWrap);
      }
      arrays = outer;
    }

    /**
     * The arrays that are as long as the first long one become columns. Beside them, a record keeps
     * its texts, which may name its series.
     */
    private void addArrays(List<String> row, boolean isOutermost) {
      int length =
          arrays.values().stream()
              .mapToInt(List::size)
              .filter(size -> size > 2)
              .findFirst()
              .orElse(arrays.values().stream().mapToInt(List::size).max().orElseThrow());
      Map<String, List<String>> parallel = new LinkedHashMap<>();
      arrays.forEach(
          (name, items) -> {
            String parent = name.substring(0, name.lastIndexOf('.') + 1);
            boolean isSibling =
                parallel.keySet().stream()
                    .anyMatch(
                        other ->
                            other.startsWith(parent) && other.indexOf('.', parent.length()) < 0);
            if (items.size() != length
                && items.size() > 2
                && isSibling
                && items.stream().anyMatch(NumberText::isNumber)) {
              throw RefusedException.of(
                  "%s: the array %s has %s, and the one before it %,d. Give them the same length, with null where a value is missing.",
                  grid.name(), Text.quote(name), Text.count(items.size(), "value"), length);
            }
            if (items.size() == length) {
              parallel.put(name, items);
            }
          });
      if (isOutermost && parallel.size() == 1) {
        columns.clear();
        parallel.values().stream()
            .flatMap(List::stream)
            .forEach(item -> grid.add(++records, List.of(item.isEmpty() ? "null" : item)));
        return;
      }
      List<String> names = List.copyOf(columns.keySet());
      List<String> shared = new ArrayList<>(row);
      for (int column = 0; column < row.size(); column++) {
        boolean isText = !isOutermost && CellKind.of(row.get(column)) == CellKind.TEXT;
        if (!isText && ColumnNames.roleOf(names.get(column)) != ColumnNames.Role.ID) {
          shared.set(column, "");
        }
      }
      for (int item = 0; item < length; item++) {
        List<String> cells = new ArrayList<>(shared);
        for (Map.Entry<String, List<String>> array : parallel.entrySet()) {
          String last = array.getKey().substring(array.getKey().lastIndexOf('.') + 1);
          String name =
              parallel.keySet().stream().filter(other -> other.endsWith("." + last)).count() > 1
                  ? array.getKey()
                  : last;
          put(cells, columns, name, array.getValue().get(item));
        }
        grid.add(++records, cells);
      }
    }

    private void readMemberArray(String name, boolean mayWrap) throws IOException {
      if (parser.nextToken().isStructStart() && mayWrap && !wrapped) {
        wrapped = true;
        columns.clear();
        // pandas may write the names and the times apart from the rows.
        List<String> index =
            arrays.containsKey("columns") ? arrays.getOrDefault("index", List.of()) : List.of();
        declaredNames = new ArrayList<>(index.isEmpty() ? List.of() : List.of(""));
        declaredNames.addAll(arrays.getOrDefault("columns", List.of()));
        readArray(index);
        return;
      }
      List<String> items = new ArrayList<>();
      for (; parser.currentToken() != JsonToken.END_ARRAY; parser.nextToken()) {
        items.add(scalar());
      }
      if (!items.isEmpty()) {
        arrays.put(name, items);
      }
    }

    private void readMembers(String prefix, List<String> row, boolean mayWrap) throws IOException {
      while (parser.nextToken() != JsonToken.END_OBJECT) {
        String name = prefix + parser.currentName();
        JsonToken token = parser.nextToken();
        if (token == JsonToken.START_OBJECT) {
          readMembers(name + ".", row, mayWrap);
        } else if (token == JsonToken.START_ARRAY) {
          readMemberArray(name, mayWrap);
        } else if (!(mayWrap && wrapped)) {
          put(row, columns, name, scalar());
        }
      }
    }

    private String scalar() throws IOException {
      if (parser.currentToken().isStructStart()) {
        throw RefusedException.of(
            "%s line %d: a list stands where one value should. Write one record for each time, as in {\"ds\": \"2024-01-01\", \"y\": 5}.",
            grid.name(), parser.currentLocation().getLineNr());
      }
      return parser.currentToken() == JsonToken.VALUE_NULL ? "" : parser.getText();
    }
  }

  private static void put(
      List<String> row, Map<String, Integer> columns, String name, String cell) {
    int column = columns.computeIfAbsent(name, key -> columns.size());
    while (row.size() <= column) {
      row.add("");
    }
    row.set(column, cell);
  }
}
