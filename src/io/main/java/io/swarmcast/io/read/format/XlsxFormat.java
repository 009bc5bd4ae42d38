package io.swarmcast.io.read.format;

import io.swarmcast.core.Decimals;
import io.swarmcast.core.RefusedException;
import io.swarmcast.core.Text;
import io.swarmcast.io.read.body.Grid;
import io.swarmcast.io.read.body.GridRules;
import io.swarmcast.io.read.body.Notes;
import io.swarmcast.io.read.body.Table;
import io.swarmcast.io.read.cell.ColumnNames;
import io.swarmcast.io.read.cell.Invisibles;
import io.swarmcast.series.Calendar;
import java.io.IOException;
import java.io.InputStream;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.format.DateTimeFormatter;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Row;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;
import org.jspecify.annotations.Nullable;

/** Reads one sheet of an Excel workbook into a {@link Table}. A formula gives its cached value. */
public final class XlsxFormat {
  /** Quoted text, escapes, and colours or locales in brackets say nothing about dates. */
  private static final Pattern LITERALS =
      Pattern.compile("\"[^\"]*\"|\\\\.|\\[[^]]*]|[_*].|General");

  private static final Pattern DATE_LETTERS = Pattern.compile("(?i)[ymdhs]");
  private static final Pattern ELAPSED = Pattern.compile("(?i)\\[(h+|m+|s+)]");
  private static final int BUILT_IN_ELAPSED = 46;
  private static final int LAST_SERIAL_DAY = 2_958_465;

  private final Source source;
  private final boolean from1904;
  private final GridRules rules;
  private final Notes notes;

  private XlsxFormat(Source source, boolean from1904, GridRules rules, Notes notes) {
    this.rules = rules;
    this.notes = notes;
    this.source = source;
    this.from1904 = from1904;
  }

  public static Table read(Source source, @Nullable String wanted, GridRules rules, Notes notes)
      throws IOException {
    try {
      XlsxArchive.check(source);
      try {
        return read(source, source.open(), wanted, rules, notes);
      } catch (IllegalStateException | RefusedException mayBeTheLibrarys) {
        return read(source, XlsxArchive.mended(source), wanted, rules, notes);
      }
    } catch (RefusedException e) {
      throw e;
    } catch (IOException | RuntimeException e) {
      throw new RefusedException(
          source.name() + ": this workbook is damaged. Open it in a spreadsheet and save it again.",
          e);
    }
  }

  private static Table read(
      Source source, InputStream bytes, @Nullable String wanted, GridRules rules, Notes notes)
      throws IOException {
    try (bytes;
        ReadableWorkbook workbook = new ReadableWorkbook(bytes, new ReadingOptions(true, true))) {
      return new XlsxFormat(source, workbook.isDate1904(), rules, notes)
          .readSheet(workbook.getSheets().toList(), wanted);
    }
  }

  private Table readSheet(List<Sheet> sheets, @Nullable String wanted) throws IOException {
    List<String> names = sheets.stream().map(sheet -> Text.quote(sheet.getName())).toList();
    if (wanted != null) {
      return table(
          sheets.stream()
              .filter(sheet -> sheet.getName().strip().equalsIgnoreCase(wanted.strip()))
              .findFirst()
              .or(
                  () ->
                      sheets.stream()
                          .filter(sheet -> wanted.equals(Integer.toString(sheet.getIndex() + 1)))
                          .findFirst())
              .orElseThrow(
                  () ->
                      new RefusedException(
                          Text.format(
                              "%s: there is no sheet %s. Give --sheet one of %s.",
                              source.name(), Text.quote(wanted), Text.some(names, 12)))));
    }
    Sheet best = sheets.get(0);
    int bestRank = -1;
    for (Sheet sheet : sheets.size() == 1 ? List.<Sheet>of() : sheets) {
      int rank =
          bestRank < SheetChoice.SURE
                  && (sheet.getVisibility() == null
                      || sheet.getVisibility() == SheetVisibility.VISIBLE)
              ? SheetChoice.rank(sheet.getName(), head(sheet))
              : -1;
      if (rank > bestRank) {
        best = sheet;
        bestRank = rank;
      }
    }
    if (sheets.size() > 1) {
      notes.add(
          "The workbook has the sheets "
              + Text.some(names, 12)
              + ". The first with a table of data was read; --sheet picks another.");
    }
    return table(best);
  }

  private List<List<String>> head(Sheet sheet) throws IOException {
    try (Stream<Row> rows = sheet.openStream()) {
      return rows.limit(SheetChoice.ROWS)
          .map(
              row ->
                  row.stream()
                      .limit(SheetChoice.ROWS)
                      .map(
                          cell ->
                              cell == null || cell.getValue() == null
                                  ? ""
                                  : Invisibles.trim(text(cell, "")))
                      .toList())
          .toList();
    }
  }

  private Table table(Sheet sheet) throws IOException {
    Grid grid = new Grid(source.name(), "row", rules);
    Map<Integer, String> headings = new HashMap<>();
    try (Stream<Row> rows = sheet.openStream()) {
      rows.forEach(
          row ->
              grid.add(
                  row.getRowNum(),
                  row.stream()
                      .map(
                          cell -> {
                            if (cell == null) {
                              return "";
                            }
                            String text =
                                text(cell, headings.getOrDefault(cell.getColumnIndex(), ""));
                            if (cell.getType() == CellType.STRING) {
                              headings.put(cell.getColumnIndex(), text);
                            }
                            return text;
                          })
                      .toList()));
    }
    return new Table(
        grid, "xlsx, sheet " + Text.quote(sheet.getName()), Table.Style.POINT, List.of());
  }

  /** {@code heading} is the nearest text above it. */
  private String text(Cell cell, String heading) {
    Object value = cell.getValue();
    if (value == null && cell.getType() == CellType.FORMULA) {
      throw new RefusedException(
          Text.format(
              "%s cell %s: the formula has no stored value. Open the workbook in a spreadsheet and save it again.",
              source.name(), cell.getAddress()));
    }
    if (value instanceof BigDecimal number) {
      double serial = number.doubleValue();
      Matcher elapsed =
          ELAPSED.matcher(
              Objects.equals(cell.getDataFormatId(), BUILT_IN_ELAPSED)
                  ? "[h]"
                  : Objects.toString(cell.getDataFormatString(), ""));
      if (elapsed.find() && !(ColumnNames.namesTime(heading) && serial < 1)) {
        int unit = "hms".indexOf(Character.toLowerCase(elapsed.group(1).charAt(0)));
        notes.addOnce(
            "durations",
            "Durations were read as " + List.of("hours", "minutes", "seconds").get(unit) + ".");
        return Decimals.exact(
            Math.rint(serial * Calendar.SECONDS_A_DAY * 1_000)
                / 1_000
                / List.of(3_600, 60, 1).get(unit));
      }
      return isDate(cell) && serial >= 0 && serial <= LAST_SERIAL_DAY
          ? date(serial)
          : Double.isFinite(serial) ? Decimals.exact(serial) : number.toString();
    }
    return value == null ? Objects.toString(cell.getRawValue(), "") : value.toString();
  }

  private static boolean isDate(Cell cell) {
    int id = Objects.requireNonNullElse(cell.getDataFormatId(), 0);
    boolean builtIn =
        (id >= 14 && id <= 22)
            || (id >= 27 && id <= 36)
            || (id >= 45 && id <= 47)
            || (id >= 50 && id <= 58);
    String format = cell.getDataFormatString();
    return builtIn
        || (format != null && DATE_LETTERS.matcher(LITERALS.matcher(format).replaceAll("")).find());
  }

  private String date(double serial) {
    long seconds = Math.round(serial * Calendar.SECONDS_A_DAY);
    if (seconds < Calendar.SECONDS_A_DAY && !from1904) {
      return DateTimeFormatter.ISO_LOCAL_TIME.format(LocalTime.ofSecondOfDay(seconds));
    }
    // The 1900 system counts a 29 February 1900 that never was.
    LocalDate dayZero =
        from1904 ? LocalDate.of(1904, 1, 1) : LocalDate.of(1899, 12, serial < 60 ? 31 : 30);
    return DateTimeFormatter.ISO_LOCAL_DATE_TIME
        .format(dayZero.atStartOfDay().plusSeconds(seconds))
        .replace("T00:00:00", "");
  }
}
