package io.swarmcast.io.read;

import io.swarmcast.core.RefusedException;
import io.swarmcast.core.Text;
import io.swarmcast.io.write.Decimals;
import io.swarmcast.series.Calendar;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.math.BigDecimal;
import java.nio.channels.SeekableByteChannel;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.format.DateTimeFormatter;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Row;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;
import org.jspecify.annotations.Nullable;

/** Reads one sheet of an Excel workbook into a {@link Table}. A formula gives its cached value. */
final class XlsxFormat {
  /** Quoted text, escapes, and colours or locales in brackets say nothing about dates. */
  private static final Pattern LITERALS =
      Pattern.compile("\"[^\"]*\"|\\\\.|\\[[^]]*]|[_*].|General");

  private static final Pattern DATE_LETTERS = Pattern.compile("(?i)[ymdhs]");
  private static final int LAST_SERIAL_DAY = 2_958_465;

  private final Source source;
  private final boolean from1904;

  private XlsxFormat(Source source, boolean from1904) {
    this.source = source;
    this.from1904 = from1904;
  }

  static Table read(Source source, @Nullable String wanted, Notes notes) throws IOException {
    try {
      checkArchive(source);
      try (InputStream in = source.open();
          ReadableWorkbook workbook = new ReadableWorkbook(in, new ReadingOptions(true, true))) {
        return new XlsxFormat(source, workbook.isDate1904())
            .readSheet(workbook.getSheets().toList(), wanted, notes);
      }
    } catch (RefusedException e) {
      throw e;
    } catch (IOException | RuntimeException e) {
      throw new RefusedException(
          source.name() + ": this workbook is damaged. Open it in a spreadsheet and save it again.",
          e);
    }
  }

  /** Unpacks every part without keeping it, since the sizes that an archive declares can lie. */
  private static void checkArchive(Source source) throws IOException {
    try (SeekableByteChannel channel = source.bytes().open();
        ZipFile zip = ZipFile.builder().setSeekableByteChannel(channel).get()) {
      List<ZipArchiveEntry> entries = Collections.list(zip.getEntries());
      if (entries.stream().noneMatch(entry -> entry.getName().matches("xl/workbook\\d*\\.xml"))) {
        throw new RefusedException(
            source.name()
                + ": this is a zip archive but no xlsx workbook. Unpack it, or save the sheet as .xlsx or CSV.");
      }
      long size = 0;
      for (ZipArchiveEntry entry : entries) {
        try (InputStream part =
            Source.bounded(zip.getInputStream(entry), source.name(), source.limits())) {
          size += part.transferTo(OutputStream.nullOutputStream());
        }
        if (size > source.limits().bytes()) {
          throw source.limits().tooLarge(source.name());
        }
      }
    }
  }

  private Table readSheet(List<Sheet> sheets, @Nullable String wanted, Notes notes)
      throws IOException {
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
    Table first = null;
    for (Sheet sheet : sheets) {
      if (sheet.getVisibility() == null || sheet.getVisibility() == SheetVisibility.VISIBLE) {
        Table table = table(sheet);
        if (first == null || holdsNumbers(table.grid())) {
          first = table;
        }
        if (holdsNumbers(table.grid())) {
          break;
        }
      }
    }
    if (sheets.size() > 1) {
      notes.add(
          "The workbook has the sheets "
              + Text.some(names, 12)
              + ". The first with data was read; --sheet picks another.");
    }
    return first == null ? table(sheets.get(0)) : first;
  }

  /** A cover sheet may hold a number or two, but no run of them. */
  private static boolean holdsNumbers(Grid grid) {
    return IntStream.range(0, Math.min(grid.rows(), 200))
            .boxed()
            .flatMap(row -> grid.row(row).stream())
            .filter(cell -> CellKind.of(cell) == CellKind.NUMBER)
            .limit(4)
            .count()
        == 4;
  }

  private Table table(Sheet sheet) throws IOException {
    Grid grid = new Grid(source.name(), "row", source.limits(), 1_024);
    try (Stream<Row> rows = sheet.openStream()) {
      rows.forEach(row -> grid.add(row.getRowNum(), row.stream().map(this::text).toList()));
    }
    return new Table(
        grid, "xlsx, sheet " + Text.quote(sheet.getName()), Table.Style.POINT, List.of());
  }

  private String text(@Nullable Cell cell) {
    if (cell == null) {
      return "";
    }
    Object value = cell.getValue();
    if (value == null && cell.getType() == CellType.FORMULA) {
      throw new RefusedException(
          Text.format(
              "%s cell %s: the formula has no stored value. Open the workbook in a spreadsheet and save it again.",
              source.name(), cell.getAddress()));
    }
    if (value instanceof BigDecimal number) {
      double serial = number.doubleValue();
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
