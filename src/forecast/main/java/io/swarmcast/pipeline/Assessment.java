package io.swarmcast.pipeline;

import io.swarmcast.interval.Calibration;
import org.jspecify.annotations.Nullable;

/**
 * What the hold-out says of one method on one series.
 *
 * @param calibration null if no distributions are wanted
 * @param score null if nothing was held out
 * @param errors by origin and step; only a hierarchy keeps them
 */
public record Assessment(
    @Nullable Calibration calibration, @Nullable HoldoutScore score, double[] errors) {
  static final Assessment NONE = new Assessment(null, null, new double[0]);
}
