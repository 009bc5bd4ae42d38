package io.swarmcast.series;

import io.swarmcast.core.Bulky;
import io.swarmcast.stats.Moments;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;

/**
 * A series up to some time: the one input of every method, feature and forecaster. Nobody writes to
 * its values.
 *
 * @param values NaN where one is missing; the pipeline fills those before a method sees them
 * @param timeline the time of each value, and of the steps after the last
 * @param seasons shortest first; empty for none
 * @param position how many steps the first value lies after the first that the model was fitted on
 */
public record History(double[] values, Timeline timeline, List<Integer> seasons, long position)
    implements Bulky {
  public int length() {
    return values.length;
  }

  /** The shortest season, or 1. */
  public int season() {
    return Seasons.shortest(seasons);
  }

  /** The position of the first step after the last value. */
  public long end() {
    return position + values.length;
  }

  public History head(int length) {
    return length == values.length ? this : withValues(Arrays.copyOf(values, length));
  }

  /** Without the first values. */
  public History from(int first) {
    return first == 0
        ? this
        : new History(
            Arrays.copyOfRange(values, first, values.length),
            timeline.from(first),
            seasons,
            position + first);
  }

  /** Other values from the same start; they may be fewer or more. */
  public History withValues(double[] changed) {
    return new History(changed, timeline, seasons, position);
  }

  public History withSeasons(List<Integer> found) {
    return new History(values, timeline, found, position);
  }

  public History atPosition(long first) {
    return new History(values, timeline, seasons, first);
  }

  public boolean hasValues() {
    return DoubleStream.of(values).anyMatch(Double::isFinite);
  }

  public boolean isConstant() {
    return Moments.min(values) == Moments.max(values);
  }
}
