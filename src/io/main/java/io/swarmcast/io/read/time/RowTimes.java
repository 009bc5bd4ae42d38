package io.swarmcast.io.read.time;

import io.swarmcast.io.read.body.Cells;
import io.swarmcast.io.read.body.Notes;
import io.swarmcast.io.read.options.ReadOptions;
import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/**
 * The time of each row of a table. Every series repeats the same few times, so each is read once,
 * and {@code numbers} gives a row's place among them.
 */
public record RowTimes(Times distinct, IntUnaryOperator numbers) {
  public static RowTimes read(Cells cells, String name, ReadOptions options, Notes notes) {
    Cells.Distinct distinct = cells.distinct();
    return new RowTimes(
        TimeColumn.read(distinct.cells(), name, options.dateFormat(), options.zone(), notes),
        distinct.numbers()::get);
  }

  public static RowTimes of(Times byRow) {
    return new RowTimes(byRow, row -> row);
  }

  public long instant(int row) {
    return distinct.instant(numbers.applyAsInt(row));
  }

  public Times first(int count) {
    return pick(IntStream.range(0, count).toArray());
  }

  public Times pick(int[] rows) {
    int[] picked = new int[rows.length];
    Arrays.setAll(picked, i -> numbers.applyAsInt(rows[i]));
    return distinct.pick(picked);
  }
}
