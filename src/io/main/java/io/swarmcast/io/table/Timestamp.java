package io.swarmcast.io.table;

import io.swarmcast.series.Calendar;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import org.jspecify.annotations.Nullable;

/**
 * A date and time, to the second. A date alone is its midnight, without an offset.
 *
 * @param local seconds since 1970 on the local clock
 * @param offset that clock's seconds east of UTC, {@link #NO_OFFSET} or {@link #UNIVERSAL}
 * @param nearlyNext true if it lies just before the next second. Only its whole column can tell
 *     whether that is a period's last instant or an error of rounding
 */
public record Timestamp(long local, int offset, boolean nearlyNext) {
  public static final int NO_OFFSET = Integer.MIN_VALUE;

  /** For an instant whose source states no offset. It is shown on UTC's clock, without one. */
  public static final int UNIVERSAL = NO_OFFSET + 1;

  private static final long NANOS = 1_000_000_000;

  /** SQL Server's last instant is .997. */
  private static final long NEARLY_A_SECOND = 996_000_000;

  public static Timestamp of(LocalDate date) {
    return at(date.toEpochDay() * Calendar.SECONDS_A_DAY, null);
  }

  /** An instant as a zone's clock shows it. Without a zone, the seconds are local already. */
  public static Timestamp at(long second, @Nullable ZoneId zone) {
    return new Timestamp(second, NO_OFFSET, false).shownIn(zone);
  }

  /** From a count of which {@code perSecond} make a second. Any smaller fraction is rounded. */
  public static Timestamp ofCount(long count, long perSecond) {
    long nanos = Math.floorMod(count, perSecond) * (NANOS / perSecond);
    boolean nearlyNext = nanos > NEARLY_A_SECOND;
    return new Timestamp(
        Math.floorDiv(count, perSecond) + (2 * nanos >= NANOS && !nearlyNext ? 1 : 0),
        NO_OFFSET,
        nearlyNext);
  }

  /** For one that counts in UTC. Without a zone, it stays as it is. */
  public Timestamp shownIn(@Nullable ZoneId zone) {
    if (zone == null) {
      return this;
    }
    int east = zone.getRules().getOffset(Instant.ofEpochSecond(local)).getTotalSeconds();
    return new Timestamp(local + east, east, nearlyNext);
  }

  public Timestamp universal() {
    return new Timestamp(local, UNIVERSAL, nearlyNext);
  }

  public Timestamp plusDays(long days) {
    return new Timestamp(local + days * Calendar.SECONDS_A_DAY, offset, nearlyNext);
  }

  public boolean hasOffset() {
    return offset != NO_OFFSET && offset != UNIVERSAL;
  }

  /** In ISO 8601. */
  @Override
  public String toString() {
    LocalDateTime time =
        LocalDateTime.ofEpochSecond(local, nearlyNext ? 999_000_000 : 0, ZoneOffset.UTC);
    return !hasOffset() && time.toLocalTime().equals(LocalTime.MIDNIGHT)
        ? time.toLocalDate().toString()
        : DateTimeFormatter.ISO_LOCAL_DATE_TIME.format(time)
            + (hasOffset() ? ZoneOffset.ofTotalSeconds(offset) : "");
  }
}
