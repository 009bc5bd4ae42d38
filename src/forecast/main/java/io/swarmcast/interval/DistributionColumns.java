package io.swarmcast.interval;

import io.swarmcast.core.Decimals;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The columns of one method: its lower bounds, the forecast, its upper bounds, its quantiles. */
public record DistributionColumns(Outputs outputs) {
  public List<String> names(String forecast) {
    return arrange(
        forecast,
        outputs.levels().stream().map(level -> forecast + "-lo-" + Decimals.exact(level)).toList(),
        outputs.levels().stream().map(level -> forecast + "-hi-" + Decimals.exact(level)).toList(),
        outputs.quantiles().stream().map(share -> forecast + "-q-" + percent(share)).toList());
  }

  /** In decimals, since 0.07 times 100 is not 7 in binary. */
  public static String percent(double share) {
    return new BigDecimal(Decimals.exact(share))
        .movePointRight(2)
        .stripTrailingZeros()
        .toPlainString();
  }

  /**
   * A forecast's columns, in order. The distribution is {@code read} at as many levels and
   * quantiles, which may be others.
   */
  public Map<String, double[]> byName(Distribution distribution, Outputs read) {
    Map<String, double[]> columns = new LinkedHashMap<>();
    Iterator<double[]> values = new DistributionColumns(read).values(distribution).iterator();
    names("forecast").forEach(name -> columns.put(name, values.next()));
    return columns;
  }

  public List<double[]> values(Distribution distribution) {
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
