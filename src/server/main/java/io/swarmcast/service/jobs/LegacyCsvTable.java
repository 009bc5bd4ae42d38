package io.swarmcast.service.jobs;

import static java.nio.charset.StandardCharsets.UTF_8;

import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import io.swarmcast.core.Decimals;
import io.swarmcast.io.write.ColumnType;
import io.swarmcast.io.write.FormulaGuard;
import io.swarmcast.io.write.OutputRow;
import io.swarmcast.io.write.OutputTable;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A table of a job that was stored by release 0.2 or earlier, which kept only its CSV file. Its
 * types are worked out from the text, as those releases did. Later jobs have {@link StoredRows}.
 */
record LegacyCsvTable(List<String> names, Supplier<InputStream> csv) implements OutputTable {
  private static final Pattern NUMBER = Pattern.compile("-?\\d+(\\.\\d+)?(E-?\\d+)?");
  private static final Pattern TIME =
      Pattern.compile("\\d{4}-\\d\\d-\\d\\d(T[\\d:]{8}(Z|[-+][\\d:]+)?)?");

  static OutputTable open(Supplier<InputStream> csv) throws IOException {
    try (CsvReader<CsvRecord> lines = reader(csv)) {
      return new LegacyCsvTable(
          lines.iterator().next().getFields().stream().map(FormulaGuard::remove).toList(), csv);
    }
  }

  private static CsvReader<CsvRecord> reader(Supplier<InputStream> csv) {
    return CsvReader.builder().ofCsvRecord(new InputStreamReader(csv.get(), UTF_8));
  }

  @Override
  public List<ColumnType> types() throws IOException {
    List<Set<ColumnType>> seen =
        Stream.<Set<ColumnType>>generate(HashSet::new).limit(names.size()).toList();
    forEachRow(
        row ->
            IntStream.range(0, names.size())
                .filter(at -> !row.isEmpty(at))
                .forEach(at -> seen.get(at).add(ColumnType.of(row.cells().get(at)))));
    return seen.stream().map(ColumnType::common).toList();
  }

  @Override
  public void forEachRow(RowSink sink) throws IOException {
    try (CsvReader<CsvRecord> lines = reader(csv)) {
      for (CsvRecord line : lines) {
        if (line.getStartingLineNumber() > 1) {
          sink.accept(
              new OutputRow(
                  IntStream.range(0, names.size())
                      .mapToObj(at -> cell(names.get(at), FormulaGuard.remove(line.getField(at))))
                      .toList()));
        }
      }
    }
  }

  /** An id stays text, and so does a key such as 007, which would not come back from a number. */
  private static Object cell(String column, String text) {
    if (column.equals("ds") || column.equals("cutoff")) {
      Matcher time = TIME.matcher(text);
      if (time.matches()) {
        return time.group(1) == null
            ? LocalDate.parse(text)
            : time.group(2) == null ? LocalDateTime.parse(text) : OffsetDateTime.parse(text);
      }
      return text.matches("-?\\d{1,18}") ? Long.valueOf(text) : text;
    }
    double number = NUMBER.matcher(text).matches() ? Double.parseDouble(text) : Double.NaN;
    return !column.equals("unique_id") && Decimals.exact(number).equals(text) ? number : text;
  }
}
