package io.swarmcast.io.read.rows;

import io.swarmcast.series.SeriesRows;
import java.util.List;

/**
 * The rows of one file or message. Rows that name no series have the empty id.
 *
 * @param notes choices of the reader that the sender may want to overrule
 */
public record RowBatch(String name, List<SeriesRows> series, Columns columns, List<String> notes) {
  public static RowBatch of(String name, List<SeriesRows> series) {
    return new RowBatch(name, series, Columns.USUAL, List.of());
  }

  public long rows() {
    return series.stream().mapToLong(SeriesRows::size).sum();
  }
}
