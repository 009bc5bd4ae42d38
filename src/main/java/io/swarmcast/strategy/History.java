package io.swarmcast.strategy;

import io.swarmcast.stats.Moments;
import java.util.List;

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

  public boolean isConstant() {
    return Moments.min(values) == Moments.max(values);
  }
}
