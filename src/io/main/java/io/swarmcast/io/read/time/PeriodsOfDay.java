package io.swarmcast.io.read.time;

import io.swarmcast.core.Text;
import io.swarmcast.io.read.body.Cells;
import io.swarmcast.io.read.body.Notes;
import io.swarmcast.io.read.cell.ColumnNames;
import io.swarmcast.io.read.cell.DecimalMark;
import io.swarmcast.io.read.cell.NumberText;
import io.swarmcast.series.Calendar;
import io.swarmcast.series.CommonZones;
import io.swarmcast.stats.Indices;
import java.text.Normalizer;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.ToLongFunction;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Times that are written as a date and the number of a period within it, as electricity markets do.
 * The periods count the time since midnight, so a day on which the clocks change has more or fewer.
 */
public final class PeriodsOfDay {
  private static final List<Integer> USUAL_COUNTS = List.of(24, 48, 96, 144, 288);
  private static final Pattern NAME =
      Pattern.compile(
          ".*(period|interval|slot|halfhour|quarterhour|viertelstunde|時刻|コマ).*|hh|sp|tp|mtu|isp|ptu|timeblock");
  private static final int HALF_HOURS = 48;

  /** Of the zones that change their clocks on Europe's days, this one settles by the half hour. */
  private static final ZoneId BRITAIN = ZoneId.of("Europe/London");

  private PeriodsOfDay() {}

  /** True if a column's name and numbers are those of such periods, beside these dates. */
  public static boolean areIn(Cells periods, String name, Cells dates) {
    if (!NAME.matcher(Normalizer.normalize(ColumnNames.plain(name), Normalizer.Form.NFC))
        .matches()) {
      return false;
    }
    Map<Object, Long> lasts = new HashMap<>();
    BitSet seen = new BitSet();
    for (int row = 0; row < periods.size(); row++) {
      int number = numberAt(periods, row);
      if (number >= 0) {
        seen.set(number);
        lasts.merge(dates.value().apply(row), (long) number, Math::max);
      }
    }
    if (lasts.isEmpty()) {
      return false;
    }
    int last = (int) Ticks.mode(lasts.values().stream().mapToLong(each -> each));
    // Every number occurs, unlike the terms of contracts.
    return seen.nextClearBit(1) > last && USUAL_COUNTS.contains(last + (seen.get(0) ? 1 : 0));
  }

  /**
   * The start of each row's period. They have offsets if a zone is given, or shown by a day's
   * length.
   */
  public static Times starts(Times dates, Cells periods, @Nullable ZoneId given, Notes notes) {
    int[] numbers = IntStream.range(0, periods.size()).map(row -> numberAt(periods, row)).toArray();
    int odd = Indices.first(0, numbers.length, row -> numbers[row] < 0);
    if (odd >= 0) {
      throw periods.refuse(odd, "is not the number of a period of the day. Correct it.");
    }
    int first = IntStream.of(numbers).anyMatch(number -> number == 0) ? 0 : 1;
    NavigableMap<Long, Long> counts = new TreeMap<>();
    IntStream.range(0, numbers.length)
        .forEach(
            row ->
                counts.merge(
                    Times.dayOf(dates.ticks()[row]), numbers[row] + 1L - first, Math::max));
    long usual = Ticks.mode(counts.values().stream().mapToLong(count -> count));
    int perDay =
        Collections.min(USUAL_COUNTS, Comparator.comparingLong(count -> Math.abs(count - usual)));
    int length = Calendar.SECONDS_A_DAY / perDay;
    ZoneId zone = given != null ? given : zoneOf(counts, perDay, notes);
    ZoneId clocks = zone == null ? ZoneOffset.UTC : zone;
    long[] seconds = new long[numbers.length];
    for (int row = 0; row < seconds.length; row++) {
      long day = Times.dayOf(dates.ticks()[row]);
      seconds[row] = midnight(day, clocks) + (long) (numbers[row] - first) * length;
      if (seconds[row] >= midnight(day + 1, clocks)) {
        throw periods.refuse(
            row,
            Text.format(
                "is past the %d periods of %s. Correct it or, if the clocks changed that day, name their zone with --set input.time-zone=ZONE.",
                periodsOn(day, clocks, perDay), LocalDate.ofEpochDay(day)));
      }
    }
    notes.addOnce(
        "periods of the day",
        Text.format(
            "Each date has %d periods, which were read as the times at which they start. --id-column makes a series of each instead.",
            perDay));
    return zone == null ? Times.local(seconds) : new Times(true, seconds, null, true).in(zone);
  }

  /** -1 unless the cell is a small whole number, however it is written. */
  private static int numberAt(Cells periods, int row) {
    double plain = periods.plain().value(row, DecimalMark.POINT);
    double number =
        Double.isNaN(plain)
            ? NumberText.parse(periods.get(row).replace(',', '.'), DecimalMark.POINT).orElse(-1)
            : plain;
    return number >= 0 && number <= Short.MAX_VALUE && number == Math.rint(number)
        ? (int) number
        : -1;
  }

  /** A zone whose clock changes explain the days that are an hour longer or shorter; else null. */
  private static @Nullable ZoneId zoneOf(NavigableMap<Long, Long> counts, int perDay, Notes notes) {
    List<Map.Entry<Long, Long>> odd =
        counts.entrySet().stream()
            .filter(day -> Math.abs(day.getValue() - perDay) == perDay / 24)
            .toList();
    // A day may also be short because its last rows are missing.
    ToLongFunction<ZoneId> explained =
        zone ->
            odd.stream()
                .filter(day -> periodsOn(day.getKey(), zone, perDay) == day.getValue())
                .count();
    ZoneId best =
        Stream.concat(Stream.of(BRITAIN).filter(zone -> perDay == HALF_HOURS), CommonZones.all())
            .filter(zone -> explained.applyAsLong(zone) > 0)
            .filter(
                zone ->
                    counts.entrySet().stream()
                        .allMatch(day -> day.getValue() <= periodsOn(day.getKey(), zone, perDay)))
            .max(Comparator.comparingLong(explained))
            .orElse(null);
    if (best != null) {
      notes.addOnce(
          "zone",
          "Some days have more or fewer periods where the clocks change, so the times were read as in "
              + best
              + "; --set input.time-zone=ZONE names another zone.");
    }
    return best;
  }

  private static long periodsOn(long day, ZoneId zone, int perDay) {
    return (midnight(day + 1, zone) - midnight(day, zone)) * perDay / Calendar.SECONDS_A_DAY;
  }

  private static long midnight(long day, ZoneId zone) {
    return LocalDate.ofEpochDay(day).atStartOfDay(zone).toEpochSecond();
  }
}
