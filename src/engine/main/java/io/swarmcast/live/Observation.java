package io.swarmcast.live;

import io.swarmcast.series.Timeline;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What is known of one series at one time.
 *
 * @param time as {@link Timeline#timeOf(long)} has it
 * @param value NaN if there is none yet
 * @param cells in the order of the {@link Layout}'s covariates: a Double, a label, or null where
 *     nothing was said
 */
public record Observation(long time, double value, List<@Nullable Object> cells) {

  /** Without the nulls at the end, so that equal contents are equal. */
  public Observation {
    int size = cells.size();
    while (size > 0 && cells.get(size - 1) == null) {
      size--;
    }
    cells = size == 0 ? List.of() : size == cells.size() ? cells : cells.subList(0, size);
  }

  static Observation blank(long time) {
    return new Observation(time, Double.NaN, List.of());
  }

  boolean hasValue() {
    return !Double.isNaN(value);
  }

  boolean isBlank() {
    return !hasValue() && cells.isEmpty();
  }

  public @Nullable Object cell(int column) {
    return column >= 0 && column < cells.size() ? cells.get(column) : null;
  }

  /**
   * After a later row for its time. A plan that comes late leaves the value alone, and an actual
   * leaves the plan. An empty cell changes nothing, and only a row of just an id, a time and an
   * empty value takes the value back.
   */
  Observation revisedBy(Observation later) {
    List<@Nullable Object> merged = new ArrayList<>();
    for (int column = 0; column < Math.max(cells.size(), later.cells.size()); column++) {
      Object said = later.cell(column);
      merged.add(
          said == null || (RowPlacer.isUnknown(said) && cell(column) != null)
              ? cell(column)
              : said);
    }
    return new Observation(time, later.hasValue() || later.isBlank() ? later.value : value, merged);
  }
}
