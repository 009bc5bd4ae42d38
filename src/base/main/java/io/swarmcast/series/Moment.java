package io.swarmcast.series;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * A time as a file or a message gives it, before it has a place on a {@link Timeline}.
 *
 * @param local an index or, if dated, seconds since 1970 on its own clock
 * @param offset that clock's seconds east of UTC, {@link #NO_OFFSET} or {@link #UNIVERSAL}
 */
public record Moment(boolean dated, long local, int offset) {
  public static final int NO_OFFSET = Integer.MIN_VALUE;

  /** For an instant that states no offset, as an epoch time. Its clock is UTC's. */
  public static final int UNIVERSAL = NO_OFFSET + 1;

  private static final Pattern INDEX = Pattern.compile("-?\\d{1,15}");
  private static final int MONTH_LENGTH = "2024-05".length();
  private static final int DATE_LENGTH = "2024-05-01".length();

  public static Moment index(long number) {
    return new Moment(false, number, NO_OFFSET);
  }

  /** Reads a whole number, or an ISO month, date or time. Empty for any other text. */
  public static Optional<Moment> parse(String text) {
    return cellOf(text).map(Moment::of);
  }

  /** The same as a Long, a LocalDate, a LocalDateTime or an OffsetDateTime. */
  public static Optional<Object> cellOf(String text) {
    try {
      if (INDEX.matcher(text).matches()) {
        return Optional.of(Long.valueOf(text));
      }
      return Optional.of(
          text.length() <= DATE_LENGTH
              ? LocalDate.parse(text.length() == MONTH_LENGTH ? text + "-01" : text)
              : DateTimeFormatter.ISO_DATE_TIME.parseBest(
                  text.replace(' ', 'T'), OffsetDateTime::from, LocalDateTime::from));
    } catch (DateTimeException e) {
      return Optional.empty();
    }
  }

  private static Moment of(Object cell) {
    if (cell instanceof Long number) {
      return index(number);
    }
    if (cell instanceof OffsetDateTime time) {
      return new Moment(
          true,
          time.toLocalDateTime().toEpochSecond(ZoneOffset.UTC),
          time.getOffset().getTotalSeconds());
    }
    LocalDateTime time =
        cell instanceof LocalDate date ? date.atStartOfDay() : (LocalDateTime) cell;
    return new Moment(true, time.toEpochSecond(ZoneOffset.UTC), NO_OFFSET);
  }

  public boolean statesOffset() {
    return offset != NO_OFFSET && offset != UNIVERSAL;
  }

  /** A number that puts moments in order. Without an offset, the clock counts as UTC's. */
  public long instant() {
    return statesOffset() ? local - offset : local;
  }

  public LocalDateTime clockTime() {
    return LocalDateTime.ofEpochSecond(local, 0, ZoneOffset.UTC);
  }

  /** In ISO form, or as an integer. */
  public String label() {
    if (!dated) {
      return Long.toString(local);
    }
    return !statesOffset() && local % Calendar.SECONDS_A_DAY == 0
        ? clockTime().toLocalDate().toString()
        : DateTimeFormatter.ISO_LOCAL_DATE_TIME.format(clockTime())
            + (statesOffset() ? ZoneOffset.ofTotalSeconds(offset) : "");
  }
}
