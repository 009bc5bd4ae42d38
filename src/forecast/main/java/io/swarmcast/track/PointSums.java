package io.swarmcast.track;

import io.swarmcast.stats.ErrorSums;
import io.swarmcast.stats.IntervalSums;
import io.swarmcast.stats.Mean;
import io.swarmcast.stats.Scales;
import java.util.SortedMap;
import java.util.TreeMap;

/** The errors of some of one series' forecast values: those of one lead, of one time, or all. */
final class PointSums {
  final ErrorSums errors;
  final ErrorSums naiveErrors;
  final SortedMap<Double, IntervalSums> intervals = new TreeMap<>();
  final Mean scaledPinball = new Mean();
  final UnitSums units = new UnitSums();

  PointSums(double unit) {
    errors = new ErrorSums(unit);
    naiveErrors = new ErrorSums(unit);
  }

  /**
   * Any of {@code actual}, {@code naive} and the {@code earlier} forecast of the same time may be
   * NaN.
   */
  void add(
      IssuedForecast forecast,
      int step,
      double actual,
      double naive,
      double earlier,
      Scales scales) {
    double value = forecast.value(step);
    units.addMove(earlier, value);
    // Named even before an actual has come, so that a table's columns do not change.
    forecast
        .intervals()
        .forEach(
            (level, bounds) ->
                intervals
                    .computeIfAbsent(level, IntervalSums::new)
                    .add(actual, bounds.lower()[step], bounds.upper()[step], scales));
    units.hasQuantiles |= !forecast.quantiles().isEmpty();
    if (Double.isNaN(actual + value)) {
      return;
    }
    errors.add(actual, value, scales);
    naiveErrors.add(actual, naive, scales);
    units.addError(actual, value, naive);
    forecast
        .quantiles()
        .forEach(
            (share, quantile) -> {
              double miss = actual - quantile[step];
              double loss = 2 * Math.max(share * miss, (share - 1) * miss);
              units.addPinball(actual, loss);
              scaledPinball.add(loss / scales.seasonal());
            });
  }
}
