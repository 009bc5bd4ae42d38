package io.swarmcast.series;

import io.swarmcast.core.SharedValue;
import io.swarmcast.stats.Moments;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * A series up to some time: the one input of every method, feature and forecaster. Nobody writes to
 * its values.
 *
 * @param values NaN where one is missing; the pipeline fills those before a method sees them
 * @param timeline the time of each value, and of the steps after the last
 * @param covariates known ones reach beyond the last value
 * @param imputed the ascending positions, counted as {@code position} is, of the values that were
 *     filled in
 * @param seasons shortest first; empty for none
 * @param position how many steps the first value lies after the first that the model was fitted on
 */
public record History(
    double[] values,
    Timeline timeline,
    List<Integer> seasons,
    Covariates covariates,
    int[] imputed,
    long position)
    implements SharedValue {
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
    double[] kept = length == values.length ? values : Arrays.copyOf(values, length);
    return new History(kept, timeline, seasons, covariates.head(length), imputed, position);
  }

  /** The history from an index on. */
  public History from(int first) {
    if (first == 0) {
      return this;
    }
    double[] rest = Arrays.copyOfRange(values, first, values.length);
    return new History(
        rest, timeline.from(first), seasons, covariates.from(first), imputed, position + first);
  }

  /** The last {@code count} values, or all if there are fewer. */
  public History last(long count) {
    return from((int) Math.max(0, values.length - count));
  }

  /** A copy with other values, fewer or more, from the same start. */
  public History withValues(double[] changed) {
    return new History(changed, timeline, seasons, covariates, imputed, position);
  }

  public History withSeasons(List<Integer> found) {
    return new History(values, timeline, found, covariates, imputed, position);
  }

  /** The same values, with the first one counted as another position. */
  public History atPosition(long first) {
    int[] moved = IntStream.of(imputed).map(at -> (int) (at + first - position)).toArray();
    return new History(values, timeline, seasons, covariates, moved, first);
  }

  public History withCovariates(Covariates changed) {
    return new History(values, timeline, seasons, changed, imputed, position);
  }

  /** A copy with its gaps filled, which remembers the values that were imputed. */
  public History filledWith(double[] filled) {
    IntStream missing = IntStream.range(0, filled.length).filter(t -> Double.isNaN(values[t]));
    IntStream all = IntStream.concat(IntStream.of(imputed), missing.map(t -> (int) (position + t)));
    int[] gaps = all.sorted().distinct().toArray();
    return new History(filled, timeline, seasons, covariates, gaps, position);
  }

  public boolean isImputed(int index) {
    return Arrays.binarySearch(imputed, (int) (position + index)) >= 0;
  }

  public boolean hasValues() {
    return DoubleStream.of(values).anyMatch(Double::isFinite);
  }

  public boolean isConstant() {
    return Moments.min(values) == Moments.max(values);
  }

  @Override
  public boolean spansSeries() {
    return false;
  }
}
