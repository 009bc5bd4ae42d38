package io.swarmcast.series;

import io.swarmcast.core.Settings;
import io.swarmcast.core.setting.JobSettings;
import io.swarmcast.stats.Moments;
import io.swarmcast.stats.Vectors;
import java.util.List;
import java.util.Optional;

/**
 * The range that a series cannot leave.
 *
 * @param percent true if it was written in percent, which bounds it at 0 and 100 for as long as it
 *     has kept to them
 */
public record Bounds(double low, double high, boolean percent) {
  public static final Bounds NONE = new Bounds(-Double.MAX_VALUE, Double.MAX_VALUE, false);

  public static Bounds from(Settings settings) {
    Optional<List<Double>> given = settings.get(JobSettings.BOUNDS);
    return given.map(ends -> new Bounds(ends.get(0), ends.get(1), false)).orElse(NONE);
  }

  public Bounds of(Series series) {
    return new Bounds(low, high, series.isPercent());
  }

  /** These bounds, narrowed to 0 or to 0..100 where the history has kept to that. */
  public Bounds given(double[] history, boolean allowNegative) {
    double min = Moments.min(history);
    boolean within = percent && min >= 0 && Moments.max(history) <= 100;
    boolean neverNegative = within || (!allowNegative && min >= 0 && low == NONE.low);
    double floor = neverNegative ? Math.min(high, Math.max(low, 0)) : low;
    return new Bounds(floor, within ? Vectors.clamp(100, floor, high) : high, percent);
  }

  /** The bounds of a sum of so many series. */
  public Bounds times(double count) {
    return new Bounds(NONE.clamp(count * low), NONE.clamp(count * high), false);
  }

  public double clamp(double value) {
    return Vectors.clamp(value, low, high);
  }
}
