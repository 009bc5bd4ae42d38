package io.swarmcast.features;

import io.swarmcast.prepare.Level;
import io.swarmcast.series.History;

/** What is subtracted from a window's inputs and targets. */
public enum LevelRule {
  SMOOTHED,
  MEAN,
  LAST,
  NONE;

  public Level fit(History prepared, int firstOrigin, int lags, int horizon) {
    return switch (this) {
      case SMOOTHED -> Level.smoothed(prepared.values(), Math.max(2, firstOrigin - lags), horizon);
      case MEAN -> Level.mean(lags);
      case LAST -> Level.LAST;
      case NONE -> Level.NONE;
    };
  }
}
