package io.swarmcast.io.read.time;

import io.swarmcast.io.table.Timestamp;
import io.swarmcast.series.CommonZones;
import io.swarmcast.stats.Indices;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/** Works out the time zone of a series, so that its hours run through daylight-saving changes. */
public final class Zones {

  private Zones() {}

  /** For times with offsets: a zone that has them all, or else the last offset. */
  public static ZoneId ofOffsets(Times times, int[] offsets) {
    int latest = 0;
    for (int row = 0; row < offsets.length; row++) {
      latest = times.instant(row) > times.instant(latest) ? row : latest;
    }
    if (IntStream.of(offsets).anyMatch(offset -> offset != offsets[0])) {
      for (ZoneId zone : CommonZones.all().toList()) {
        if (Indices.all(
            0,
            offsets.length,
            row -> Timestamp.at(times.instant(row), zone).offset() == offsets[row])) {
          return zone;
        }
      }
    }
    return ZoneOffset.ofTotalSeconds(offsets[latest]);
  }

  /**
   * For sorted times without offsets: a zone in which exactly the repeated times happen twice and
   * no time with a value is skipped. Null if no time is repeated, or no zone explains it.
   */
  public static @Nullable ZoneId explainingRepeats(long[] local, IntPredicate hasValue) {
    long[] repeated =
        IntStream.range(1, local.length)
            .filter(i -> local[i] == local[i - 1])
            .mapToLong(i -> local[i])
            .toArray();
    if (repeated.length == 0 || Ticks.medianGap(local) > 3_600) {
      return null;
    }
    int[] rows = Indices.where(local.length, hasValue);
    return CommonZones.all()
        .filter(zone -> LongStream.of(repeated).allMatch(time -> occurrences(zone, time) == 2))
        .filter(zone -> IntStream.of(rows).allMatch(row -> occurrences(zone, local[row]) > 0))
        .findFirst()
        .orElse(null);
  }

  public static int occurrences(ZoneId zone, long local) {
    return zone.getRules()
        .getValidOffsets(LocalDateTime.ofEpochSecond(local, 0, ZoneOffset.UTC))
        .size();
  }

  /** Of two rows with the same local time, the one that comes second is the later. */
  public static long[] instants(long[] local, ZoneId zone) {
    long[] instants = new long[local.length];
    for (int i = 0; i < local.length; i++) {
      ZonedDateTime time = LocalDateTime.ofEpochSecond(local[i], 0, ZoneOffset.UTC).atZone(zone);
      instants[i] =
          (i > 0 && local[i] == local[i - 1] ? time.withLaterOffsetAtOverlap() : time)
              .toEpochSecond();
    }
    return instants;
  }
}
