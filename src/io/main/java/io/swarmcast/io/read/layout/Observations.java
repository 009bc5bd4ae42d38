package io.swarmcast.io.read.layout;

import io.swarmcast.io.read.options.Duplicates;
import io.swarmcast.io.read.time.Times;
import io.swarmcast.stats.Indices;
import io.swarmcast.stats.Vectors;
import java.util.Arrays;
import java.util.Comparator;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.IntToLongFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/**
 * The times and values of one series, as the file has them.
 *
 * @param place names the row at an index, and {@code shown} gives its time as written
 * @param row gives its index in the table's body
 */
public record Observations(
    String id,
    Times times,
    double[] values,
    IntFunction<String> place,
    IntFunction<String> shown,
    IntUnaryOperator row,
    boolean inPercent) {

  Observations pick(int[] rows) {
    return new Observations(
        id,
        times.pick(rows),
        Vectors.at(rows, index -> values[index]),
        index -> place.apply(rows[index]),
        index -> shown.apply(rows[index]),
        index -> row.applyAsInt(rows[index]),
        inPercent);
  }

  public Observations sortedBy(IntToLongFunction key) {
    return descents(values.length, key) == 0 ? this : pick(order(values.length, key));
  }

  private static int descents(int size, IntToLongFunction key) {
    return Indices.count(1, size, i -> key.applyAsLong(i) < key.applyAsLong(i - 1));
  }

  /**
   * Of the rows that share an instant, keeps one. {@code instants} are those of the rows, in
   * ascending order.
   */
  public Observations oneAtEach(long[] instants, Duplicates rule) {
    int[] kept = new int[instants.length];
    int count = 0;
    for (int i = 0; i < instants.length; i++) {
      if (i == 0 || instants[i] != instants[i - 1]) {
        kept[count++] = i;
      } else if (rule.keep(row.applyAsInt(kept[count - 1]), row.applyAsInt(i))
          == row.applyAsInt(i)) {
        kept[count - 1] = i;
      }
    }
    return pick(Arrays.copyOf(kept, count));
  }

  public Observations keep(IntPredicate wanted) {
    return pick(IntStream.range(0, values.length).filter(wanted).toArray());
  }

  /**
   * The positions in the order of a key. Equal keys keep the file's order, or its reverse if that
   * runs backwards.
   */
  static int[] order(int size, IntToLongFunction key) {
    int descents = descents(size, key);
    if (descents == 0) {
      return IntStream.range(0, size).toArray();
    }
    boolean backwards = 2L * descents > size;
    return IntStream.range(0, size)
        .map(i -> backwards ? size - 1 - i : i)
        .boxed()
        .sorted(Comparator.comparingLong(key::applyAsLong))
        .mapToInt(Integer::intValue)
        .toArray();
  }

  /**
   * Without the empty cells that only pad this series to the length of others. Empty cells at the
   * end stay if no other series goes on there, or if this one has gaps as long in its midst.
   *
   * @param lastFilled the latest instant at which any series of the table has a value
   */
  Observations withoutPadding(long lastFilled) {
    int[] order = order(values.length, times::instant);
    int empty = 0;
    int longestGap = 0;
    boolean started = false;
    for (int index : order) {
      if (Double.isNaN(values[index])) {
        empty++;
      } else {
        longestGap = started ? Math.max(longestGap, empty) : 0;
        started = true;
        empty = 0;
      }
    }
    boolean onCalendar =
        !started
            || (times.dated()
                && (empty <= longestGap
                    || times.instant(order[order.length - 1 - empty]) == lastFilled));
    return empty == 0 || onCalendar ? this : pick(Arrays.copyOf(order, order.length - empty));
  }
}
