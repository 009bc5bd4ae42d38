package io.swarmcast.io.read.format;

import io.swarmcast.core.Decimals;
import io.swarmcast.io.read.body.Notes;
import io.swarmcast.io.read.cell.ColumnNames;
import io.swarmcast.io.table.Timestamp;
import io.swarmcast.series.Calendar;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Gives a workbook's number as its format shows it: as a number, a time or a duration. */
record XlsxCells(boolean from1904, boolean showsPercents, Notes notes) {
  private static final int LAST_SERIAL_DAY = 2_958_465;
  private static final int LONGEST_NUMBER = 400;
  private static final long MILLIS_A_DAY = 1_000L * Calendar.SECONDS_A_DAY;

  /** What a cell's format makes of its number. */
  enum Format {
    NUMBER,
    PERCENT,
    DATE,
    HOURS,
    MINUTES,
    SECONDS;

    /** Quoted text, escapes, and colours or locales in brackets say nothing about dates. */
    private static final Pattern LITERALS =
        Pattern.compile("\"[^\"]*\"|\\\\.|\\[[^]]*]|[_*].|General");

    private static final Pattern DATE_LETTERS = Pattern.compile("(?i)[ymdhs]");
    private static final Pattern ELAPSED = Pattern.compile("(?i)\\[(h+|m+|s+)]");
    private static final int BUILT_IN_ELAPSED = 46;
    private static final Set<Integer> BUILT_IN_PERCENTS = Set.of(9, 10);
    private static final int LONGEST_CODE = 255;

    /** {@code written} is empty for one that is built in. */
    static Format of(int id, String written) {
      String code = written.substring(0, Math.min(written.length(), LONGEST_CODE));
      Matcher elapsed = ELAPSED.matcher(id == BUILT_IN_ELAPSED ? "[h]" : code);
      if (elapsed.find()) {
        return List.of(HOURS, MINUTES, SECONDS)
            .get("hms".indexOf(Character.toLowerCase(elapsed.group(1).charAt(0))));
      }
      boolean builtIn =
          (id >= 14 && id <= 22)
              || (id >= 27 && id <= 36)
              || (id >= 45 && id <= 47)
              || (id >= 50 && id <= 58);
      String bare = LITERALS.matcher(code).replaceAll("");
      return builtIn || DATE_LETTERS.matcher(bare).find()
          ? DATE
          : BUILT_IN_PERCENTS.contains(id) || bare.contains("%") ? PERCENT : NUMBER;
    }
  }

  /** {@code heading} is the nearest text above it. What is no finite number stays text. */
  Object valueOf(String stored, Format format, String heading) {
    double serial;
    try {
      serial = stored.length() > LONGEST_NUMBER ? Double.NaN : Double.parseDouble(stored) + 0.0;
    } catch (NumberFormatException e) {
      return stored;
    }
    if (format == Format.PERCENT && showsPercents && Double.isFinite(serial)) {
      return new BigDecimal(Decimals.exact(serial)).movePointRight(2).toPlainString() + "%";
    }
    if (!Double.isFinite(serial) || format == Format.NUMBER || format == Format.PERCENT) {
      return Double.isFinite(serial) ? (Object) serial : stored;
    }
    if (format != Format.DATE && !(serial < 1 && ColumnNames.namesTime(heading))) {
      notes.addOnce(
          "durations", "Durations were read as " + format.name().toLowerCase(Locale.ROOT) + ".");
      return Math.rint(serial * Calendar.SECONDS_A_DAY * 1_000)
          / 1_000
          / (format == Format.HOURS ? 3_600 : format == Format.MINUTES ? 60 : 1);
    }
    return serial >= 0 && serial <= LAST_SERIAL_DAY ? date(serial) : (Object) serial;
  }

  private Object date(double serial) {
    long seconds = Math.round(serial * Calendar.SECONDS_A_DAY);
    if (seconds < Calendar.SECONDS_A_DAY && !from1904) {
      return DateTimeFormatter.ISO_LOCAL_TIME.format(LocalTime.ofSecondOfDay(seconds));
    }
    // The 1900 system counts a 29 February 1900 that never was.
    LocalDate dayZero =
        from1904 ? LocalDate.of(1904, 1, 1) : LocalDate.of(1899, 12, serial < 60 ? 31 : 30);
    long day = (long) serial;
    long millis = Math.round((serial - day) * MILLIS_A_DAY);
    // A time of day is exact only to the millisecond. A midnight is exact, so anything less is the
    // day before.
    return Timestamp.ofCount(Math.min(millis, MILLIS_A_DAY - 1), 1_000)
        .plusDays(dayZero.toEpochDay() + day);
  }
}
