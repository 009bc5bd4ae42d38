package io.swarmcast.track;

import static java.util.Objects.requireNonNull;

import io.swarmcast.core.Decimals;
import io.swarmcast.stats.Mean;
import io.swarmcast.stats.Measure;
import java.util.Collections;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * One row of a tracking table. As in a backtest, a measure is averaged within each series, and then
 * over the series.
 */
final class Totals {
  private final Map<Measure, Mean> errors = new EnumMap<>(Measure.class);
  private final Mean naiveSmape = new Mean();
  private final Mean naiveMase = new Mean();
  private final SortedMap<Double, Mean> coverage = new TreeMap<>();
  private final SortedMap<Double, Mean> intervalScores = new TreeMap<>();
  private final Mean scaledPinball = new Mean();
  private final UnitSums units = new UnitSums();

  Totals add(PointSums series) {
    for (Measure measure : Measure.values()) {
      errors.computeIfAbsent(measure, unseen -> new Mean()).add(series.errors.value(measure));
    }
    naiveSmape.add(series.naiveErrors.value(Measure.SMAPE));
    naiveMase.add(series.naiveErrors.value(Measure.MASE));
    series.intervals.forEach(
        (level, sums) -> {
          coverage.computeIfAbsent(level, unseen -> new Mean()).add(sums.coverage());
          intervalScores.computeIfAbsent(level, unseen -> new Mean()).add(sums.score());
        });
    scaledPinball.add(series.scaledPinball.value());
    units.add(series.units);
    return this;
  }

  long count() {
    return units.count;
  }

  /** By the names of their columns; NaN where one is undefined. */
  Map<String, Double> measures() {
    Map<String, Double> all = new LinkedHashMap<>();
    for (Measure measure : Measure.values()) {
      all.put(measure.column(), errors.getOrDefault(measure, new Mean()).value());
    }
    coverage.forEach(
        (level, covered) -> {
          all.put("coverage-" + Decimals.exact(level), covered.value());
          all.put(
              "msis-" + Decimals.exact(level), requireNonNull(intervalScores.get(level)).value());
        });
    all.put("wape", units.wape());
    all.put("bias", units.bias());
    if (units.hasQuantiles) {
      all.put("wql", units.wql());
      all.put("sql", scaledPinball.value());
    }
    all.put("change", units.change());
    all.put("naive-smape", naiveSmape.value());
    all.put("naive-mase", naiveMase.value());
    all.put("naive-wape", units.naiveWape());
    all.put("naive-bias", units.naiveBias());
    all.put("relative-error", units.relativeError());
    all.put("count", (double) units.count);
    return Collections.unmodifiableMap(all);
  }
}
