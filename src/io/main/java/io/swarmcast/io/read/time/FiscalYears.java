package io.swarmcast.io.read.time;

import io.swarmcast.core.Text;
import io.swarmcast.io.read.body.Cells;
import io.swarmcast.io.read.body.Notes;
import java.time.LocalDate;
import java.time.Month;
import java.time.format.TextStyle;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/** Years that do not start in January. */
public final class FiscalYears {
  private static final Pattern SPLIT =
      Pattern.compile("(?i)(?:FY ?)?(\\d{4})(?:[-/–](?:\\d\\d)?(\\d\\d))?");

  private FiscalYears() {}

  /** Reads a column of 2005/06 or FY2005 as years; null if it is something else. */
  static @Nullable Times asYears(Cells cells, Notes notes) {
    long[] seconds = new long[cells.size()];
    for (int i = 0; i < seconds.length; i++) {
      Matcher cell = SPLIT.matcher(cells.get(i));
      if (!cell.matches()) {
        return null;
      }
      int year = Integer.parseInt(cell.group(1));
      if (cell.group(2) == null
          ? cell.start(1) == 0
          : Integer.parseInt(cell.group(2)) != (year + 1) % 100) {
        return null;
      }
      seconds[i] = Times.midnight(LocalDate.of(year, 1, 1));
    }
    // A lone 2005-06 is more likely June.
    if (LongStream.of(seconds).distinct().count() < 2) {
      return null;
    }
    notes.add(
        "The times are fiscal years, such as %s. Each is dated by 1 January of the first year in its name.",
        Text.quote(cells.get(0)));
    return Times.local(seconds);
  }

  /**
   * Where the months run on from December to January under one year's label, moves those into the
   * next year.
   */
  public static Times unwrapped(Times times, Notes notes) {
    if (!times.dated()) {
      return times;
    }
    List<LocalDate> dates = LongStream.of(times.ticks()).mapToObj(Times::dateOf).toList();
    int wraps = 0;
    int inOrder = 0;
    int firstMonth = dates.get(0).getMonthValue();
    for (int i = 1; i < dates.size(); i++) {
      long months = ChronoUnit.MONTHS.between(dates.get(i - 1), dates.get(i));
      if (months == 1 && dates.get(i).getMonthValue() == 1) {
        return times;
      }
      wraps += months == -11 ? 1 : 0;
      inOrder += Math.floorMod(months, 12) == 1 ? 1 : 0;
      firstMonth = months == 13 ? dates.get(i).getMonthValue() : firstMonth;
    }
    if (wraps == 0 || firstMonth == 1 || inOrder < 0.8 * (dates.size() - 1)) {
      return times;
    }
    int start = firstMonth;
    notes.add(
        "The year changes in %s, so it was read as a fiscal year that is named after the year in which it starts.",
        Month.of(start).getDisplayName(TextStyle.FULL, Locale.ENGLISH));
    return Times.local(
        dates.stream()
            .map(date -> date.plusYears(date.getMonthValue() < start ? 1 : 0))
            .mapToLong(Times::midnight)
            .toArray());
  }
}
