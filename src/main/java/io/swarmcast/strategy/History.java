package io.swarmcast.strategy;

import io.swarmcast.stats.Moments;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;

/**
 * What a method may learn from.
 *
 * @param values without gaps
 * @param seasons shortest first; empty for none
 */
public record History(double[] values, List<Integer> seasons) {
  /** The shortest season, or 1. */
  public int season() {
    return seasons.isEmpty() ? 1 : seasons.get(0);
  }

  History head(int length) {
    return new History(Arrays.copyOf(values, length), seasons);
  }

  /** Demand that is often zero, and not by the clock as solar power or a shop's Sundays are. */
  boolean isIntermittent() {
    double[] recent =
        Arrays.copyOfRange(
            values, Math.max(0, values.length - Math.max(60, 4 * season())), values.length);
    double[] sales = DoubleStream.of(recent).map(value -> value == 0 ? 0 : 1).toArray();
    boolean byTheClock =
        season() > 1
            && recent.length > season()
            && Moments.autocorrelations(sales, season())[season()] > 0.45;
    // One long run of zeros is a start or an end, which the other methods follow better.
    boolean inRuns = Moments.autocorrelations(sales, 1)[1] > 0.7;
    return Moments.min(values) >= 0 && Moments.mean(sales) <= 0.6 && !byTheClock && !inRuns;
  }

  public boolean isConstant() {
    return Moments.min(values) == Moments.max(values);
  }
}
