package io.swarmcast.io.read.format;

import io.swarmcast.core.RefusedException;
import io.swarmcast.io.read.body.Notes;
import io.swarmcast.io.read.cell.ColumnNames;
import io.swarmcast.io.table.Timestamp;
import io.swarmcast.io.write.XlsxText;
import io.swarmcast.series.Calendar;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellType;
import org.jspecify.annotations.Nullable;

/** Gives the value of a workbook's cell: a text, a number or a time, as its format shows it. */
record XlsxCells(String name, boolean from1904, Notes notes) {
  /** Quoted text, escapes, and colours or locales in brackets say nothing about dates. */
  private static final Pattern LITERALS =
      Pattern.compile("\"[^\"]*\"|\\\\.|\\[[^]]*]|[_*].|General");

  private static final Pattern DATE_LETTERS = Pattern.compile("(?i)[ymdhs]");
  private static final Pattern ELAPSED = Pattern.compile("(?i)\\[(h+|m+|s+)]");
  private static final int BUILT_IN_ELAPSED = 46;
  private static final int LAST_SERIAL_DAY = 2_958_465;

  /** {@code heading} is the nearest text above it. */
  Object valueOf(@Nullable Cell cell, String heading) {
    if (cell == null) {
      return "";
    }
    Object value = cell.getValue();
    if (value == null && cell.getType() == CellType.FORMULA) {
      throw RefusedException.of(
          "%s cell %s: the formula has no stored value. Open the workbook in a spreadsheet and save it again.",
          name, cell.getAddress());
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
        return Math.rint(serial * Calendar.SECONDS_A_DAY * 1_000)
            / 1_000
            / List.of(3_600, 60, 1).get(unit);
      }
      return isDate(cell) && serial >= 0 && serial <= LAST_SERIAL_DAY
          ? date(serial)
          : Double.isFinite(serial) ? (Object) serial : number.toString();
    }
    return value == null
        ? Objects.toString(cell.getRawValue(), "")
        : XlsxText.unescaped(value.toString());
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

  private Object date(double serial) {
    long seconds =
        Timestamp.secondOfCount(Math.round(serial * Calendar.SECONDS_A_DAY * 1_000), 1_000);
    if (seconds < Calendar.SECONDS_A_DAY && !from1904) {
      return DateTimeFormatter.ISO_LOCAL_TIME.format(LocalTime.ofSecondOfDay(seconds));
    }
    // The 1900 system counts a 29 February 1900 that never was.
    LocalDate dayZero =
        from1904 ? LocalDate.of(1904, 1, 1) : LocalDate.of(1899, 12, serial < 60 ? 31 : 30);
    return Timestamp.at(Timestamp.of(dayZero).local() + seconds, null);
  }
}
