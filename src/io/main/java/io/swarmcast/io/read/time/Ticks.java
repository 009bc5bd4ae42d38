package io.swarmcast.io.read.time;

import io.swarmcast.series.Calendar;
import io.swarmcast.stats.Indices;
import java.util.Arrays;
import java.util.Collections;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.apache.commons.math3.util.ArithmeticUtils;

/**
 * The rows of a series placed on a calendar. A tick is a position on it, such as the number of a
 * day or of a month.
 *
 * @param ticks one for each row, in ascending order, all a whole number of steps apart
 * @param moved true if some rows were put on the nearest time of the calendar
 */
public record Ticks(Calendar calendar, long step, long[] ticks, boolean moved) {
  /** Shares of a calendar's times that have a row. A few gaps leave no doubt about the calendar. */
  public static final double NEARLY_FULL = 0.9;

  /** Enough to prefer a calendar to another that fits too. */
  public static final double MOSTLY_FULL = 0.8;

  /** Below this, the step may be only a common divisor of uneven distances. */
  static final double HALF_FULL = 0.5;

  /** Below this, one far-off date is likelier than so sparse a series. */
  public static final double SPARSEST = 0.05;

  /** Takes the longest step that meets every tick. */
  public static Ticks exact(Calendar calendar, long[] ticks) {
    long step = 0;
    for (int i = 1; i < ticks.length && step != 1; i++) {
      step = ArithmeticUtils.gcd(step, ticks[i] - ticks[i - 1]);
    }
    return new Ticks(calendar, Math.max(step, 1), ticks, false);
  }

  /** Moves each tick to the nearest multiple of the step away from an anchor. */
  static Ticks nearest(Calendar calendar, long[] ticks, long step, long anchor) {
    long[] placed =
        LongStream.of(ticks)
            .map(tick -> anchor + Math.floorDiv(tick - anchor + step / 2, step) * step)
            .toArray();
    return new Ticks(calendar, step, placed, !Arrays.equals(placed, ticks));
  }

  /** The frequency, in words. */
  public String describe() {
    return calendar.describe(step);
  }

  public long length() {
    return (ticks[ticks.length - 1] - ticks[0]) / step + 1;
  }

  /** The share of the calendar's times that have a row. */
  public double fill() {
    return (double) ticks.length / length();
  }

  /** The first row that shares its tick with the one before, or -1. */
  public int firstRepeat() {
    return firstRepeat(ticks);
  }

  public static int firstRepeat(long[] ascending) {
    for (int i = 1; i < ascending.length; i++) {
      if (ascending[i] == ascending[i - 1]) {
        return i;
      }
    }
    return -1;
  }

  /** False where the step is only a common divisor of uneven distances, or a date is far off. */
  public boolean isRegular() {
    long neighbours = Indices.count(1, ticks.length, i -> ticks[i] - ticks[i - 1] == step);
    return firstRepeat() < 0
        && (fill() >= HALF_FULL
            || (fill() >= SPARSEST && neighbours >= SPARSEST * ticks.length && neighbours > 0));
  }

  public static long medianGap(long[] ticks) {
    long[] gaps =
        IntStream.range(1, ticks.length).mapToLong(i -> ticks[i] - ticks[i - 1]).sorted().toArray();
    return gaps.length == 0 ? 0 : gaps[(gaps.length - 1) / 2];
  }

  /** The most common value; the least of them in a tie. */
  static long mode(LongStream values) {
    Map<Long, Integer> counts = new TreeMap<>();
    values.forEach(value -> counts.merge(value, 1, Integer::sum));
    return Collections.max(counts.entrySet(), Map.Entry.comparingByValue()).getKey();
  }
}
