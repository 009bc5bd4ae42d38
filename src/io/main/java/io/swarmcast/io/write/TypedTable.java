package io.swarmcast.io.write;

import static java.nio.charset.StandardCharsets.UTF_8;

import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** One of Swarmcast's own CSV files with the type of each column, for a format that has types. */
public record TypedTable(
    List<String> names, List<TypedTable.Type> types, Supplier<InputStream> csv) {
  /** What a column holds. */
  public enum Type {
    TEXT,
    NUMBER,
    INDEX,
    DATE,
    CLOCK_TIME,
    INSTANT
  }

  /** Takes one row. */
  public interface RowAction {
    void accept(List<String> row) throws IOException;
  }

  private static final Set<String> TIMES = Set.of("ds", "cutoff");
  private static final Pattern NUMBER = Pattern.compile("-?\\d+(\\.\\d+)?(E-?\\d+)?");
  private static final Pattern TIME =
      Pattern.compile("\\d{4}-\\d\\d-\\d\\d(T[\\d:]{8}(Z|[-+][\\d:]+)?)?");

  /**
   * An id stays text, whatever it looks like, and so does a hierarchy's key, by the star in its
   * total's row. Times of unlike kinds become text too.
   */
  public static TypedTable of(Supplier<InputStream> csv) throws IOException {
    List<String> names = new ArrayList<>();
    List<Set<Type>> seen = new ArrayList<>();
    read(
        csv,
        row -> {
          if (names.isEmpty()) {
            names.addAll(row);
            row.forEach(name -> seen.add(EnumSet.noneOf(Type.class)));
            return;
          }
          for (int column = 0; column < row.size(); column++) {
            if (!row.get(column).isEmpty()) {
              seen.get(column)
                  .add(
                      names.get(column).equals("unique_id")
                          ? Type.TEXT
                          : typeOf(row.get(column), TIMES.contains(names.get(column))));
            }
          }
        });
    return new TypedTable(
        names,
        seen.stream()
            .map(
                types ->
                    types.isEmpty()
                        ? Type.NUMBER
                        : types.size() == 1
                            ? types.iterator().next()
                            : types.equals(Set.of(Type.DATE, Type.CLOCK_TIME))
                                ? Type.CLOCK_TIME
                                : Type.TEXT)
            .toList(),
        csv);
  }

  private static Type typeOf(String cell, boolean isTime) {
    Matcher time = TIME.matcher(cell);
    if (isTime && time.matches()) {
      return time.group(1) == null
          ? Type.DATE
          : time.group(2) == null ? Type.CLOCK_TIME : Type.INSTANT;
    }
    return !NUMBER.matcher(cell).matches() ? Type.TEXT : isTime ? Type.INDEX : Type.NUMBER;
  }

  public static LocalDateTime clockTime(String cell) {
    return cell.contains("T") ? LocalDateTime.parse(cell) : LocalDate.parse(cell).atStartOfDay();
  }

  /** The rows below the header. */
  public void forEachRow(RowAction action) throws IOException {
    boolean[] pastHeader = {false};
    read(
        csv,
        row -> {
          if (pastHeader[0]) {
            action.accept(row);
          }
          pastHeader[0] = true;
        });
  }

  private static void read(Supplier<InputStream> csv, RowAction action) throws IOException {
    try (CsvReader<CsvRecord> rows =
        CsvReader.builder().ofCsvRecord(new InputStreamReader(csv.get(), UTF_8))) {
      for (CsvRecord row : rows) {
        action.accept(row.getFields().stream().map(FormulaGuard::remove).toList());
      }
    }
  }
}
