package io.swarmcast.io.read.assembly;

import io.swarmcast.core.Decimals;
import io.swarmcast.io.read.options.Aggregate;
import java.math.BigDecimal;
import java.math.MathContext;

/**
 * The running sum, count or extreme of one column in one period. Sums are exact, so the order of
 * the rows does not matter.
 */
final class Tally {
  private static final double MICROS = 1e6;

  private long count;
  private long micros;
  private BigDecimal rest = BigDecimal.ZERO;
  private double extreme = Double.NaN;
  private long latest = Long.MIN_VALUE;
  private int latestLine;
  private String label = "";

  /** Of rows with the same time, the last in the file is the last. */
  void add(Aggregate how, double value, long instant, int line) {
    if (Double.isNaN(value)) {
      return;
    }
    count++;
    switch (how) {
      case SUM, MEAN -> {
        long scaled = Math.round(value * MICROS);
        if (Math.abs(value) < 1e9
            && scaled / MICROS == value
            && Math.abs(micros) < Long.MAX_VALUE / 2) {
          micros += scaled;
        } else {
          rest = rest.add(new BigDecimal(Decimals.exact(value)));
        }
      }
      case MIN -> extreme = count == 1 ? value : Math.min(extreme, value);
      case MAX -> extreme = count == 1 ? value : Math.max(extreme, value);
      case LAST -> {
        if (instant > latest || (instant == latest && line >= latestLine)) {
          extreme = value;
          latest = instant;
          latestLine = line;
        }
      }
      case COUNT -> {}
    }
  }

  /** A category keeps its latest label. */
  void add(String category, long instant) {
    if (!category.isEmpty()
        && (instant > latest || (instant == latest && category.compareTo(label) > 0))) {
      label = category;
      latest = instant;
    }
  }

  /** Empty if it has had no value. */
  Object result(Aggregate how) {
    if (count == 0) {
      return how == Aggregate.COUNT ? (Object) 0L : label;
    }
    BigDecimal sum = rest.add(BigDecimal.valueOf(micros, 6));
    double value =
        switch (how) {
          case SUM -> sum.doubleValue();
          case MEAN -> sum.divide(BigDecimal.valueOf(count), MathContext.DECIMAL128).doubleValue();
          case COUNT -> (double) count;
          case LAST, MIN, MAX -> extreme;
        };
    return Double.isFinite(value) ? (Object) value : sum.toString();
  }
}
