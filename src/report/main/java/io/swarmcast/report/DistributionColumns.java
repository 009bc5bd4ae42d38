package io.swarmcast.report;

import io.swarmcast.core.Decimals;
import io.swarmcast.interval.Distribution;
import io.swarmcast.interval.Interval;
import io.swarmcast.interval.Outputs;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** The columns of one method: its lower bounds, the forecast, its upper bounds, its quantiles. */
record DistributionColumns(Outputs outputs) {
  List<String> names(String forecast) {
    return arrange(
        forecast,
        outputs.levels().stream().map(level -> forecast + "-lo-" + Decimals.exact(level)).toList(),
        outputs.levels().stream().map(level -> forecast + "-hi-" + Decimals.exact(level)).toList(),
        outputs.quantiles().stream().map(share -> forecast + "-q-" + percent(share)).toList());
  }

  /** In decimals, since 0.07 times 100 is not 7 in binary. */
  static String percent(double share) {
    return new BigDecimal(Decimals.exact(share))
        .movePointRight(2)
        .stripTrailingZeros()
        .toPlainString();
  }

  List<double[]> values(Distribution distribution) {
    List<Interval> intervals = outputs.levels().stream().map(distribution::interval).toList();
    return arrange(
        distribution.forecast(),
        intervals.stream().map(Interval::lower).toList(),
        intervals.stream().map(Interval::upper).toList(),
        outputs.quantiles().stream().map(distribution::quantile).toList());
  }

  private static <T> List<T> arrange(T forecast, List<T> lower, List<T> upper, List<T> quantiles) {
    List<T> columns = new ArrayList<>(lower);
    columns.add(forecast);
    Collections.reverse(columns);
    columns.addAll(upper);
    columns.addAll(quantiles);
    return columns;
  }
}
