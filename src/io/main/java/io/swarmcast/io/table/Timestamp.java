package io.swarmcast.io.table;

import io.swarmcast.series.Calendar;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import org.jspecify.annotations.Nullable;

/**
 * A date and time, to the second. A date alone is its midnight, without an offset.
 *
 * @param local seconds since 1970 on the local clock
 * @param offset that clock's seconds east of UTC, or {@link #NO_OFFSET}
 */
public record Timestamp(long local, int offset) {
  public static final int NO_OFFSET = Integer.MIN_VALUE;

  public static Timestamp of(LocalDate date) {
    return at(date.toEpochDay() * Calendar.SECONDS_A_DAY, null);
  }

  /** An instant as a zone's clock shows it. Without a zone, the seconds are local already. */
  public static Timestamp at(long second, @Nullable ZoneId zone) {
    if (zone == null) {
      return new Timestamp(second, NO_OFFSET);
    }
    int offset = zone.getRules().getOffset(Instant.ofEpochSecond(second)).getTotalSeconds();
    return new Timestamp(second + offset, offset);
  }

  public boolean hasOffset() {
    return offset != NO_OFFSET;
  }

  /** In ISO 8601. */
  @Override
  public String toString() {
    LocalDateTime time = LocalDateTime.ofEpochSecond(local, 0, ZoneOffset.UTC);
    return !hasOffset() && local % Calendar.SECONDS_A_DAY == 0
        ? time.toLocalDate().toString()
        : DateTimeFormatter.ISO_LOCAL_DATE_TIME.format(time)
            + (hasOffset() ? ZoneOffset.ofTotalSeconds(offset) : "");
  }
}
