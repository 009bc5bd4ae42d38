package io.swarmcast.series;

import io.swarmcast.core.Text;
import io.swarmcast.stats.Indices;
import io.swarmcast.stats.Vectors;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * Some rows of one series, in any order and on no calendar yet.
 *
 * @param values NaN for a row without one
 * @param cells by covariate, a Double or a label for each row. NaN and "" are unknown values, and
 *     null says nothing
 * @param place names the row at an index, for messages
 */
public record SeriesRows(
    String id,
    List<Moment> times,
    double[] values,
    Map<String, List<@Nullable Object>> cells,
    IntFunction<String> place) {

  /** A row for each step that has a value or a covariate. */
  public static SeriesRows of(Series series) {
    Covariates covariates = series.covariates();
    int length =
        covariates.columns().stream()
            .mapToInt(covariates::length)
            .reduce(series.length(), Math::max);
    Map<String, List<@Nullable Object>> cells = new LinkedHashMap<>();
    for (Covariate column : covariates.columns()) {
      List<@Nullable Object> own = new ArrayList<>();
      for (int t = 0; t < length; t++) {
        double value = covariates.at(column, t);
        own.add(
            Double.isNaN(value)
                ? null
                : column.categories().isEmpty() ? (Object) value : column.label(value));
      }
      cells.put(column.name(), own);
    }
    return new SeriesRows(
        series.id(),
        Indices.map(length, t -> series.timeline().momentAt(t)),
        Vectors.of(length, t -> t < series.length() ? series.value(t) : Double.NaN),
        cells,
        t -> Text.format("series %s, step %d", Text.quote(series.id()), t + 1));
  }

  public int size() {
    return values.length;
  }
}
