package io.swarmcast.interval;

import io.swarmcast.core.SharedValue;
import org.jspecify.annotations.Nullable;

/**
 * What a {@link Calibrator} has learned, without the errors that it learned it from.
 *
 * @param typical the size of a series' scaled errors
 * @param rule null unless the scaling is {@code MIXED}
 */
public record GroupCalibration(
    int horizon,
    double typical,
    double[][] table,
    double calm,
    double countSpread,
    @Nullable ScaleRule rule,
    double networkWidening,
    Dependence dependence)
    implements SharedValue {
  /** So many independent errors of its own weigh as much for a series as the group's do. */
  private static final double ERRORS_TO_TRUST = 8;

  /** Bounds on a series' error size over the typical one, which few errors estimate poorly. */
  private static final double MIN_RATIO = 0.02;

  private static final int MAX_RATIO = 20;

  /** The calibration of one series of the group, given its own hold-out errors. */
  public Calibration calibrate(HoldoutErrors own) {
    double independent = own.windows() * Math.sqrt(horizon);
    double ratio = Math.min(MAX_RATIO, ratio(Calibrator.robustSize(own.scaled(rule)), typical));
    double factor = StrictMath.pow(ratio, independent / (independent + ERRORS_TO_TRUST));
    Dependence steps = ErrorPairs.ofOne(own, rule, table[0], dependence);
    return rule == null
        ? new SignedCalibration(table, factor * calm, countSpread, steps)
        : new MixedCalibration(
            new SignedCalibration(table, factor * calm, CountSpread.ofOne(own, countSpread), steps),
            rule,
            networkWidening);
  }

  static double ratio(double size, double typical) {
    return size >= 0 ? Math.max(MIN_RATIO, size / typical) : 1;
  }
}
