package io.swarmcast.io.read.rows;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How a dataset's first file was laid out. A few later rows say too little to work that out again.
 * Datasets store it, so its fields keep their names.
 *
 * @param ids the names of the id columns, as {@code times} and {@code values} are of theirs; none
 *     where the file had none
 * @param leftOut columns that had no role, and may come again
 * @param dateFormat the order of day and month, if it had to be found
 */
public record Columns(
    List<String> ids,
    List<String> times,
    List<String> values,
    List<String> leftOut,
    @Nullable String dateFormat,
    boolean decimalComma,
    boolean inPercent) {
  /** For rows that came from no file. */
  public static final Columns USUAL =
      new Columns(List.of("unique_id"), List.of("ds"), List.of("y"), List.of(), null, false, false);
}
