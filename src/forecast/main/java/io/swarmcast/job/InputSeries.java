package io.swarmcast.job;

import io.swarmcast.series.Bounds;
import io.swarmcast.series.Series;
import io.swarmcast.series.SeriesParts;
import org.jspecify.annotations.Nullable;

/**
 * A series as its partition first holds it.
 *
 * @param bounds those that a hierarchy gives it; null for the job's own
 * @param isSum true for a hierarchy's sum, whose covariates follow from its parts'
 */
public record InputSeries(SeriesParts parts, @Nullable Bounds bounds, boolean isSum) {
  public static InputSeries of(Series series) {
    return new InputSeries(series.parts(), null, false);
  }

  public Series series() {
    return parts.series();
  }
}
