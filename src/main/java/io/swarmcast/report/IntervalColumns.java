package io.swarmcast.report;

import io.swarmcast.interval.Interval;
import io.swarmcast.io.write.Decimals;
import io.swarmcast.job.Forecast;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;

/** A forecast's column, and then its bounds from the lowest to the highest. */
record IntervalColumns(List<Double> levels) {
  List<String> names(String forecast) {
    return arrange(
        forecast,
        levels.stream().map(level -> forecast + "-lo-" + Decimals.exact(level)).toList(),
        levels.stream().map(level -> forecast + "-hi-" + Decimals.exact(level)).toList());
  }

  /** The names of {@link Comparison#intervalMeasures}. */
  List<String> measureNames() {
    return levels.stream()
        .map(Decimals::exact)
        .flatMap(level -> Stream.of("coverage-" + level, "msis-" + level))
        .toList();
  }

  List<double[]> values(Forecast forecast) {
    return values(
        forecast.values(), level -> new Interval(forecast.lower(level), forecast.upper(level)));
  }

  List<double[]> values(double[] forecast, Function<Double, Interval> intervalAt) {
    List<Interval> bands = levels.stream().map(intervalAt).toList();
    return arrange(
        forecast,
        bands.stream().map(Interval::lower).toList(),
        bands.stream().map(Interval::upper).toList());
  }

  private static <T> List<T> arrange(T forecast, List<T> lower, List<T> upper) {
    List<T> columns = new ArrayList<>(lower);
    columns.add(forecast);
    Collections.reverse(columns);
    columns.addAll(upper);
    return columns;
  }
}
