package io.swarmcast.series;

import io.swarmcast.core.RefusedException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What planners know beyond the data.
 *
 * @param overrides null if none were given; even an empty list adds the column {@code statistical}
 * @param standing true for rows that were checked once and have stood since, as a dataset's have.
 *     What no longer fits is then passed over, and not refused
 */
public record Planning(
    List<Lifecycle> lifecycle, @Nullable List<ForecastOverride> overrides, boolean standing) {
  public static final Planning NONE = new Planning(List.of(), null, false);

  public static final int MAX_ROWS = 100_000;

  public Planning {
    if (lifecycle.size() > MAX_ROWS || (overrides != null && overrides.size() > MAX_ROWS)) {
      throw RefusedException.of(
          "the lifecycle and the overrides may have at most %,d rows each. Give fewer, as with an override on a sum.",
          MAX_ROWS);
    }
  }

  public boolean isEmpty() {
    return lifecycle.isEmpty() && overrides == null;
  }

  public Planning withLifecycle(List<Lifecycle> rows) {
    return new Planning(List.copyOf(rows), overrides, standing);
  }

  public Planning withOverrides(List<ForecastOverride> rows) {
    return new Planning(lifecycle, List.copyOf(rows), standing);
  }
}
