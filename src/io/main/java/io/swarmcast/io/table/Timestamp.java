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
 * @param offset that clock's seconds east of UTC, {@link #NO_OFFSET} or {@link #UNIVERSAL}
 */
public record Timestamp(long local, int offset) {
  public static final int NO_OFFSET = Integer.MIN_VALUE;

  /** For an instant whose source states no offset. It is shown on UTC's clock, without one. */
  public static final int UNIVERSAL = NO_OFFSET + 1;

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

  /**
   * The whole second for a time with a fraction. That is the nearest, unless the time is a period's
   * last instant, such as 23:59:59.999999, which must stay in its period.
   */
  public static long wholeSecond(long second, long nanos) {
    // A logger meets .999 now and then, so it counts only before a round time. SQL Server has .997.
    boolean isLastInstant =
        nanos >= 999_999_000
            || (nanos >= 997_000_000 && nanos % 10_000 == 0 && (second + 1) % 300 == 0);
    return nanos >= 500_000_000 && !isLastInstant ? second + 1 : second;
  }

  /** The same for a count of which {@code perSecond} make a second. */
  public static long secondOfCount(long count, long perSecond) {
    return wholeSecond(
        Math.floorDiv(count, perSecond),
        Math.floorMod(count, perSecond) * (1_000_000_000 / perSecond));
  }

  public boolean hasOffset() {
    return offset != NO_OFFSET && offset != UNIVERSAL;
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
