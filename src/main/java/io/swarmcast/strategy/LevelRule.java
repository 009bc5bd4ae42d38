package io.swarmcast.strategy;

import io.swarmcast.prepare.Level;

/** What is subtracted from a window's inputs and targets. */
public enum LevelRule {
  SMOOTHED("smoothed level"),
  MEAN("level from the window's mean"),
  LAST("level from the last value"),
  NONE("level kept");

  private final String description;

  LevelRule(String description) {
    this.description = description;
  }

  Level fit(double[] prepared, int firstOrigin, int lags, int horizon) {
    return switch (this) {
      case SMOOTHED -> Level.smoothed(prepared, Math.max(2, firstOrigin - lags), horizon);
      case MEAN -> Level.mean(lags);
      case LAST -> Level.LAST;
      case NONE -> Level.NONE;
    };
  }

  String describe() {
    return description;
  }
}
