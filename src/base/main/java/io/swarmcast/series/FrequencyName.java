package io.swarmcast.series;

import io.swarmcast.core.RefusedException;
import io.swarmcast.core.Text;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A frequency as someone wrote it. {@code 15m} may mean minutes or months, and only the times can
 * tell.
 *
 * @param place starts an error message
 */
public record FrequencyName(String text, String place) {
  private static final Pattern WITH_BARE_M =
      Pattern.compile("(?i)(?:every )?([1-9]\\d{0,4})[ _-]?(ms?)");

  /** What is known of a series' times, which tells minutes from months. */
  public enum Evidence {
    /** Some rows lie at different times of day. */
    ROWS_WITHIN_DAYS,
    /** All rows lie about a month or more apart. */
    ROWS_MONTHS_APART,
    /** Only the first time is known, and it was written with a time of day. */
    START_ON_THE_CLOCK,
    NONE
  }

  public FrequencyName {
    Frequency.parse(text, place);
  }

  public Frequency given(Evidence evidence) {
    Matcher form = WITH_BARE_M.matcher(text.strip());
    if (!form.matches()) {
      return Frequency.parse(text, place);
    }
    int count = Integer.parseInt(form.group(1));
    boolean dividesAYear = 12 % count == 0;
    boolean mayBeMinutes = form.group(2).length() == 1;
    if (evidence == Evidence.ROWS_MONTHS_APART || (evidence == Evidence.NONE && dividesAYear)) {
      return new Frequency(Frequency.Unit.MONTH, count);
    }
    if (mayBeMinutes
        && (evidence == Evidence.ROWS_WITHIN_DAYS
            || (evidence == Evidence.START_ON_THE_CLOCK && !dividesAYear))) {
      return Frequency.parse(count + "min", place);
    }
    throw RefusedException.of(
        "%s: %s could be months or %s. Write %dmo for months, or %dmin for minutes.",
        place,
        Text.quote(text),
        mayBeMinutes ? "minutes" : "milliseconds, which are too short",
        count,
        count);
  }
}
