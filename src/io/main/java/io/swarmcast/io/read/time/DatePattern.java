package io.swarmcast.io.read.time;

import io.swarmcast.core.RefusedException;
import io.swarmcast.core.Text;
import io.swarmcast.io.read.body.Cells;
import io.swarmcast.io.read.cell.FullWidth;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.time.format.ResolverStyle;
import java.time.temporal.ChronoField;
import java.time.temporal.IsoFields;
import java.time.temporal.TemporalAccessor;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads times in the format that the user gave, as a Java pattern or in strftime's letters. */
final class DatePattern {
  private static final Map<String, String> STRFTIME =
      Map.ofEntries(
          Map.entry("%Y", "yyyy"),
          Map.entry("%y", "yy"),
          Map.entry("%m", "M"),
          Map.entry("%d", "d"),
          Map.entry("%b", "MMM"),
          Map.entry("%B", "MMMM"),
          Map.entry("%H", "H"),
          Map.entry("%I", "h"),
          Map.entry("%M", "mm"),
          Map.entry("%S", "ss"),
          Map.entry("%p", "a"),
          Map.entry("%j", "D"),
          Map.entry("%z", "[XXX][XX]"),
          Map.entry("%a", "EEE"),
          Map.entry("%A", "EEEE"));

  private DatePattern() {}

  static Times read(Cells cells, String format) {
    DateTimeFormatter formatter = formatter(format);
    long[] seconds = new long[cells.size()];
    int[] offsets = new int[cells.size()];
    boolean hasOffsets = false;
    for (int index = 0; index < seconds.length; index++) {
      try {
        TemporalAccessor parsed = formatter.parse(FullWidth.narrowed(cells.get(index)));
        int time =
            parsed.isSupported(ChronoField.SECOND_OF_DAY)
                ? parsed.get(ChronoField.SECOND_OF_DAY)
                : 0;
        seconds[index] = Times.midnight(date(parsed)) + time;
        hasOffsets = parsed.isSupported(ChronoField.OFFSET_SECONDS);
        offsets[index] = hasOffsets ? parsed.get(ChronoField.OFFSET_SECONDS) : 0;
      } catch (DateTimeException e) {
        throw cells.refuse(
            index,
            "is not a date in the format "
                + Text.quote(format)
                + ". Correct it, or change --date-format.");
      }
    }
    return new Times(true, seconds, hasOffsets ? offsets : null);
  }

  private static LocalDate date(TemporalAccessor parsed) {
    if (parsed.isSupported(ChronoField.EPOCH_DAY)) {
      return LocalDate.from(parsed);
    }
    int month =
        parsed.isSupported(ChronoField.MONTH_OF_YEAR)
            ? parsed.get(ChronoField.MONTH_OF_YEAR)
            : parsed.isSupported(IsoFields.QUARTER_OF_YEAR)
                ? 3 * parsed.get(IsoFields.QUARTER_OF_YEAR) - 2
                : 1;
    return LocalDate.of(parsed.get(ChronoField.YEAR), month, 1);
  }

  private static DateTimeFormatter formatter(String format) {
    String pattern =
        format.contains("%")
            ? fromStrftime(format)
            : format.replace("YY", "yy").replace("DD", "dd").replace("ddD", "DDD");
    // Between separators, people write dd/MM and mean 1/2 as well as 01/02.
    pattern = pattern.replaceAll("(?<![A-Za-z])(d|M|H|h)\\1(?![A-Za-z])", "$1");
    try {
      DateTimeFormatterBuilder builder = new DateTimeFormatterBuilder().parseCaseInsensitive();
      String[] aroundShortYear = pattern.split("(?<!y)yy(?!y)", 2);
      builder.appendPattern(aroundShortYear[0].replace("yyyy", "uuuu"));
      if (aroundShortYear.length == 2) {
        builder.appendValueReduced(ChronoField.YEAR, 2, 2, 1_950).appendPattern(aroundShortYear[1]);
      }
      return builder.toFormatter(Locale.ENGLISH).withResolverStyle(ResolverStyle.STRICT);
    } catch (IllegalArgumentException | ClassCastException e) {
      // The JDK throws the second for a padded number with another right after it.
      throw new RefusedException(
          "--date-format "
              + Text.quote(format)
              + " is not a format. Give day-first, month-first, year-first, index, epoch, or a pattern such as dd/MM/yyyy.",
          e);
    }
  }

  private static String fromStrftime(String format) {
    String joined =
        Pattern.compile("%.|[A-Za-z]+")
            .matcher(format)
            .replaceAll(
                part ->
                    Matcher.quoteReplacement(
                        STRFTIME.getOrDefault(part.group(), "'" + part.group() + "'")));
    // Fields with nothing between them need their full width.
    return joined
        .replaceAll("(?<=y)M(?!M)", "MM")
        .replaceAll("(?<=M)d", "dd")
        .replaceAll("(?<=d)H|H(?=m)", "HH");
  }
}
