package io.swarmcast.io.read.time;

import io.swarmcast.io.read.body.Cells;
import io.swarmcast.io.table.Timestamp;
import io.swarmcast.series.Calendar;
import io.swarmcast.stats.Indices;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/**
 * A column of times.
 *
 * @param ticks index numbers or, if dated, seconds since 1970 on each row's own clock
 * @param offsets each row's seconds east of UTC, where the column gives them
 * @param universal true for instants that state no offset, as epoch times; their clock is UTC's
 */
public record Times(boolean dated, long[] ticks, int @Nullable [] offsets, boolean universal) {
  public Times(boolean dated, long[] ticks, int @Nullable [] offsets) {
    this(dated, ticks, offsets, false);
  }

  public static Times index(long[] numbers) {
    return new Times(false, numbers, null);
  }

  static Times local(long[] seconds) {
    return new Times(true, seconds, null);
  }

  /**
   * Rounds up the rows that lie just before their next second, unless they are periods' last
   * instants, such as 23:59:59.999999. Then all rows are so; or most end a minute, and none starts
   * one, as the first of a spreadsheet's drifting sums does.
   */
  Times rounded(IntPredicate nearlyNext) {
    int count = Indices.count(0, size(), nearlyNext);
    IntPredicate fitsEnds =
        row -> nearlyNext.test(row) ? Math.floorMod(ticks[row], 60) == 59 : ticks[row] % 60 != 0;
    if (count == 0 || count == size() || (2 * count > size() && Indices.all(0, size(), fitsEnds))) {
      return this;
    }
    long[] whole = new long[size()];
    Arrays.setAll(whole, row -> ticks[row] + (nearlyNext.test(row) ? 1 : 0));
    return new Times(dated, whole, offsets, universal);
  }

  /** Null unless every cell is a typed time, and all or none have an offset. */
  static @Nullable Times ofTimestamps(Cells cells) {
    if (cells.size() == 0 || !(cells.value().apply(0) instanceof Timestamp first)) {
      return null;
    }
    long[] seconds = new long[cells.size()];
    BitSet nearlyNext = new BitSet();
    int[] offsets = first.hasOffset() ? new int[cells.size()] : null;
    for (int i = 0; i < seconds.length; i++) {
      if (!(cells.value().apply(i) instanceof Timestamp time)
          || time.hasOffset() != first.hasOffset()) {
        return null;
      }
      seconds[i] = time.local();
      nearlyNext.set(i, time.nearlyNext());
      if (offsets != null) {
        offsets[i] = time.offset();
      }
    }
    return new Times(true, seconds, offsets, first.offset() == Timestamp.UNIVERSAL)
        .rounded(nearlyNext::get);
  }

  /** True if they are points in time, and not readings of some clock. */
  boolean areInstants() {
    return offsets != null || universal;
  }

  /**
   * Instants as a zone's clocks show them. Other times stay as they are, and so do dates that were
   * stored as midnights of UTC.
   */
  Times in(@Nullable ZoneId zone) {
    if (zone == null
        || !areInstants()
        || (size() > 1
            && Indices.all(
                0, size(), row -> instant(row) == ticks[row] && secondOfDay(ticks[row]) == 0))) {
      return this;
    }
    long[] local = new long[size()];
    int[] east = new int[size()];
    for (int row = 0; row < local.length; row++) {
      Timestamp shown = Timestamp.at(instant(row), zone);
      local[row] = shown.local();
      east[row] = shown.offset();
    }
    return new Times(true, local, east);
  }

  public int size() {
    return ticks.length;
  }

  /** A number that orders the rows, and that two rows share only if they are at the same time. */
  public long instant(int row) {
    return offsets == null ? ticks[row] : ticks[row] - offsets[row];
  }

  /** Of every row, in a new array. */
  public long[] instants() {
    long[] all = ticks.clone();
    for (int row = 0; offsets != null && row < all.length; row++) {
      all[row] -= offsets[row];
    }
    return all;
  }

  /** The latest instant among some rows; 0 if there are none. */
  public long latest(IntPredicate among) {
    return IntStream.range(0, size()).filter(among).mapToLong(this::instant).max().orElse(0);
  }

  /** The times of some rows. */
  public Times pick(int[] rows) {
    int[] all = offsets;
    long[] picked = new long[rows.length];
    for (int i = 0; i < rows.length; i++) {
      picked[i] = ticks[rows[i]];
    }
    return new Times(
        dated,
        picked,
        all == null ? null : Arrays.stream(rows).map(row -> all[row]).toArray(),
        universal);
  }

  public boolean isSameAs(Times other) {
    return dated == other.dated
        && Arrays.equals(ticks, other.ticks)
        && Arrays.equals(offsets, other.offsets);
  }

  /** The epoch days that have a row, in order. */
  public long[] distinctDays() {
    return LongStream.of(ticks).map(Times::dayOf).sorted().distinct().toArray();
  }

  public static long midnight(LocalDate date) {
    return Timestamp.of(date).local();
  }

  public static long dayOf(long seconds) {
    return Math.floorDiv(seconds, Calendar.SECONDS_A_DAY);
  }

  public static LocalDate dateOf(long seconds) {
    return LocalDate.ofEpochDay(dayOf(seconds));
  }

  public static int secondOfDay(long seconds) {
    return Math.floorMod(seconds, Calendar.SECONDS_A_DAY);
  }
}
