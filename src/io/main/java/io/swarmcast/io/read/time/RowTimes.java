package io.swarmcast.io.read.time;

import io.swarmcast.io.read.body.Cells;
import io.swarmcast.io.read.body.Notes;
import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;

/** The time of each row of a table, in which every series repeats the same few. */
public record RowTimes(Times distinct, IntUnaryOperator numbers) {
  public static RowTimes read(Cells cells, String name, @Nullable String format, Notes notes) {
    Cells.Distinct distinct = cells.distinct();
    return new RowTimes(
        TimeColumn.read(distinct.cells(), name, format, notes), distinct.numbers()::get);
  }

  public long instant(int row) {
    return distinct.instant(numbers.applyAsInt(row));
  }

  public Times pick(int[] rows) {
    int[] picked = new int[rows.length];
    Arrays.setAll(picked, i -> numbers.applyAsInt(rows[i]));
    return distinct.pick(picked);
  }
}
