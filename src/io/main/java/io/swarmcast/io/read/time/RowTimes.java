package io.swarmcast.io.read.time;

import io.swarmcast.io.read.body.Cells;
import io.swarmcast.io.read.body.Notes;
import io.swarmcast.io.read.body.PackedInts;
import io.swarmcast.io.read.options.ReadOptions;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The time of each row of a table. Every series repeats the same few times, so each is read once,
 * and {@code numbers} gives a row's place among them. It is null where each row has a place of its
 * own.
 */
public record RowTimes(Times distinct, @Nullable PackedInts numbers) {
  public static RowTimes read(Cells cells, String name, ReadOptions options, Notes notes) {
    Cells.Distinct distinct = cells.distinct();
    return new RowTimes(
        TimeColumn.read(distinct.cells(), name, options.dateFormat(), options.zone(), notes),
        distinct.numbers());
  }

  public static RowTimes of(Times byRow) {
    return new RowTimes(byRow, null);
  }

  public long instant(int row) {
    return distinct.instant(numbers == null ? row : numbers.get(row));
  }

  public Times first(int count) {
    return pick(IntStream.range(0, count).toArray());
  }

  public Times pick(int[] rows) {
    return distinct.pick(numbers == null ? rows : numbers.at(rows));
  }
}
