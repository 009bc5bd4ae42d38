package io.swarmcast.io.read.body;

import static java.util.Objects.requireNonNull;

import io.swarmcast.core.RefusedException;
import io.swarmcast.core.Text;
import io.swarmcast.io.read.options.ReadOptions;
import io.swarmcast.io.table.Batch;
import io.swarmcast.io.table.Field;
import io.swarmcast.io.table.Timestamp;
import io.swarmcast.stats.Indices;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/** Puts the rows of several files into one table, matching their columns by name. */
public final class JoinedTable {
  /** A column of the whole table, and the first file that has it. */
  private record Column(int number, String file) {}

  /** The first value of a column whose type is declared, which the other files must agree with. */
  private record Example(Field.Type type, Object value, String file) {
    String kind() {
      if (value instanceof Timestamp time) {
        return time.hasOffset() ? "times with a zone" : "times without a zone";
      }
      return type.isNumber() ? "numbers" : type == Field.Type.TEXT ? "text" : "times";
    }
  }

  /** One of a file's columns: its position there or, for a partition key, -1 and its value. */
  private record Own(String name, int position, String value) {}

  private final Grid grid;
  private final List<Field> schema = new ArrayList<>();
  private final Map<String, Column> columns = new LinkedHashMap<>();
  private final Map<Integer, Example> examples = new HashMap<>();
  private final Set<Integer> filled = new HashSet<>();
  private final Set<String> formats = new LinkedHashSet<>();
  private final Set<Table.Style> styles = EnumSet.noneOf(Table.Style.class);
  private String firstFile = "";
  private long lastLine;

  public JoinedTable(String name, ReadOptions options, Grid.Filter filter) {
    grid = new Grid(new Origins(name, "row"), options, filter, schema);
  }

  /**
   * Adds a file's rows. {@code keys} are its partition's columns, which yield to any of its own.
   */
  public void add(Table file, TableBody body, Map<String, String> keys) {
    Map<String, Own> own = ownColumns(body, keys);
    match(own, body);
    formats.add(file.format());
    styles.add(file.style());
    long shift = lastLine + 1 - body.grid().line(body.row(0));
    grid.origins().addFile(body.grid().origins(), lastLine + 1, shift);
    lastLine = shift + body.grid().line(body.row(body.size() - 1));
    List<Own> inOrder =
        columns.keySet().stream().map(key -> own.getOrDefault(key, new Own("", -1, ""))).toList();
    if (grid.isFiltered()) {
      offerRows(body, inOrder, shift);
    } else {
      copyRows(body, inOrder, shift);
    }
  }

  /** By their names in lower case. Those that repeat, or are absent, count in their order. */
  private static Map<String, Own> ownColumns(TableBody body, Map<String, String> keys) {
    Map<String, Own> own = new LinkedHashMap<>();
    keys.forEach(
        (name, value) ->
            own.put(name.toLowerCase(Locale.ROOT) + "\0" + 1, new Own(name, -1, value)));
    Map<String, Integer> uses = new HashMap<>();
    for (int position = 0; position < body.width(); position++) {
      String name = body.name(position).toLowerCase(Locale.ROOT);
      own.put(
          name + "\0" + uses.merge(name, 1, Integer::sum),
          new Own(body.name(position), position, ""));
    }
    return own;
  }

  private void match(Map<String, Own> own, TableBody body) {
    String file = body.grid().name();
    List<Column> lacking =
        columns.entrySet().stream()
            .filter(known -> !own.containsKey(known.getKey()))
            .map(Map.Entry::getValue)
            .toList();
    lacking.forEach(column -> grid.origins().markAbsent(column.number, absence(column, file)));
    own.forEach(
        (key, one) -> {
          if (!columns.containsKey(key)) {
            Column column = new Column(columns.size(), file);
            columns.put(key, column);
            schema.add(new Field(one.name, Field.Type.ANY));
            if (!lacking.isEmpty()) {
              throw RefusedException.of(
                  "%s, which has %s. Give the files the same columns, or read them apart.",
                  absence(lacking.get(0), file), label(column));
            }
            if (!firstFile.isEmpty()) {
              grid.origins().markAbsent(column.number, absence(column, firstFile));
            }
          }
          Column column = requireNonNull(columns.get(key));
          if (one.position < 0) {
            grid.origins().markPartitionKey(column.number);
          } else {
            matchType(column, body, one.position);
          }
        });
    firstFile = firstFile.isEmpty() ? file : firstFile;
  }

  private String label(Column column) {
    String name = schema.get(column.number).name();
    return name.isEmpty() ? "a column without a name" : "the column " + Text.quote(name);
  }

  private String absence(Column column, String file) {
    return Text.format("%s has %s, and it is missing from %s", column.file, label(column), file);
  }

  /** A column without values has no say, since writers give it any type. */
  private void matchType(Column column, TableBody body, int position) {
    int first = Indices.first(0, body.size(), index -> !body.value(index, position).equals(""));
    if (first < 0) {
      return;
    }
    Field.Type type = body.grid().type(position);
    if (type != Field.Type.ANY) {
      Example found = new Example(type, body.value(first, position), body.grid().name());
      Example earlier = examples.computeIfAbsent(column.number, unseen -> found);
      if (!earlier.kind().equals(found.kind())) {
        throw RefusedException.of(
            "%s holds %s in %s, but %s in %s. Write the files with one type, or read them apart.",
            label(column), earlier.kind(), earlier.file, found.kind(), found.file);
      }
    }
    Field known = schema.get(column.number);
    boolean isFirst = filled.add(column.number);
    ZoneId zone = body.grid().zone(position);
    Field.Type common =
        isFirst || known.type() == type
            ? type
            : known.type().isNumber() && type.isNumber() ? Field.Type.DOUBLE : Field.Type.ANY;
    schema.set(
        column.number,
        new Field(
            known.name(), common, isFirst || Objects.equals(zone, known.zone()) ? zone : null));
  }

  private void offerRows(TableBody body, List<Own> inOrder, long shift) {
    for (int index = 0; index < body.size(); index++) {
      List<Object> row = new ArrayList<>(inOrder.size());
      for (Own own : inOrder) {
        row.add(own.position < 0 ? own.value : body.value(index, own.position));
      }
      grid.add(shift + body.grid().line(body.row(index)), row);
    }
    // The filter keeps few of them, so the limit on size is one for each file.
    grid.countCharacters(-grid.characters());
  }

  /** A file's body is one run of its grid's rows. */
  private void copyRows(TableBody body, List<Own> inOrder, long shift) {
    Grid part = body.grid();
    grid.countCharacters(part.characters());
    CellCodes.Translation translation = grid.codes().translationFrom(part.codes());
    int[] lines = new int[Math.min(body.size(), Math.max(1, Batch.FULL_SIZE / inOrder.size()))];
    int[][] codes = new int[inOrder.size()][lines.length];
    for (int column = 0; column < codes.length; column++) {
      Arrays.fill(codes[column], grid.codeOf(inOrder.get(column).value, lastLine));
    }
    for (int from = 0; from < body.size(); from += lines.length) {
      int count = Math.min(lines.length, body.size() - from);
      part.copyLines(body.row(from), lines, count);
      for (int i = 0; i < count; i++) {
        lines[i] += (int) shift;
      }
      for (int column = 0; column < codes.length; column++) {
        if (inOrder.get(column).position >= 0) {
          part.copyCodes(body.row(from), inOrder.get(column).position, codes[column], count);
          translation.apply(codes[column], count);
        }
      }
      grid.addCoded(codes, lines, count);
    }
  }

  public boolean isEmpty() {
    return firstFile.isEmpty();
  }

  public Table table(Notes notes) {
    grid.origins()
        .absences()
        .forEach(absence -> notes.add("%s, where it counts as empty.", absence));
    List<String> names = schema.stream().map(Field::name).toList();
    Table.Style style =
        styles.size() == 1 && formats.size() == 1 ? styles.iterator().next() : Table.Style.MIXED;
    return new Table(grid, String.join(" and ", formats), style, names);
  }
}
