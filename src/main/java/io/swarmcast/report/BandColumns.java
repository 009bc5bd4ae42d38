package io.swarmcast.report;

import io.swarmcast.io.write.Decimals;
import io.swarmcast.job.Forecast;
import io.swarmcast.model.Band;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;

/** A forecast's column, and then its bounds from the lowest to the highest. */
record BandColumns(List<Double> levels) {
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
        forecast.values(), level -> new Band(forecast.lower(level), forecast.upper(level)));
  }

  List<double[]> values(double[] forecast, Function<Double, Band> bandAt) {
    List<Band> bands = levels.stream().map(bandAt).toList();
    return arrange(
        forecast,
        bands.stream().map(Band::lower).toList(),
        bands.stream().map(Band::upper).toList());
  }

  private static <T> List<T> arrange(T forecast, List<T> lower, List<T> upper) {
    List<T> columns = new ArrayList<>(lower);
    columns.add(forecast);
    Collections.reverse(columns);
    columns.addAll(upper);
    return columns;
  }
}
