package io.swarmcast.report;

import io.swarmcast.hierarchy.Hierarchy;
import io.swarmcast.io.write.DeclaredTable;
import io.swarmcast.io.write.OutputRow;
import io.swarmcast.io.write.OutputTable;
import io.swarmcast.job.Forecast;
import io.swarmcast.job.ForecastResult;
import io.swarmcast.series.HierarchySpec;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The tables of a forecast, with a row for each step of each series. */
public final class ForecastTables {
  private static final List<String> EXPLANATION_NAMES = List.of("unique_id", "ds", "baseline");

  /** {@code columns} are the numbers of all the forecast's steps, worked out once. */
  private record Step(Forecast forecast, List<double[]> columns, int step) {}

  private ForecastTables() {}

  /** {@code unique_id,ds,forecast}, with the bounds, the quantiles and a hierarchy's keys. */
  public static OutputTable forecasts(ForecastResult result) {
    DistributionColumns bands = new DistributionColumns(result.outputs());
    DeclaredTable<Step> table =
        bySteps(result, bands.names("forecast"), forecast -> bands.values(forecast.distribution()));
    return withKeys(table, result.hierarchy(), row -> row.forecast.id());
  }

  /** {@code unique_id,ds,baseline}, and what each covariate, holiday and event adds to it. */
  static OutputTable explanation(ForecastResult result) {
    List<String> effects = effectNames(result.forecasts());
    List<String> names = new ArrayList<>(List.of("baseline"));
    effects.forEach(
        name -> names.add(EXPLANATION_NAMES.contains(name) ? name + " (effect)" : name));
    return bySteps(result, names, forecast -> baselineAndEffects(forecast, effects));
  }

  /** Ends a table with a column for each key of the hierarchy, if there is one. */
  static <T> OutputTable withKeys(
      DeclaredTable<T> table, Optional<Hierarchy> hierarchy, Function<T, String> id) {
    List<String> keys = hierarchy.map(found -> found.spec().keys()).orElse(List.of());
    IntStream.range(0, keys.size())
        .forEach(
            at -> table.text(keys.get(at), row -> HierarchySpec.keysIn(id.apply(row)).get(at)));
    return table;
  }

  private static DeclaredTable<Step> bySteps(
      ForecastResult result, List<String> names, Function<Forecast, List<double[]>> columns) {
    List<Forecast> all = result.forecasts();
    return new DeclaredTable<>(() -> all.stream().flatMap(one -> steps(one, columns.apply(one))))
        .text("unique_id", row -> row.forecast.id())
        .time(
            "ds",
            row -> time(row.forecast, row.step),
            () -> all.stream().map(one -> time(one, one.values().length - 1)))
        .numbers(names, (row, at) -> row.columns.get(at)[row.step]);
  }

  private static Stream<Step> steps(Forecast forecast, List<double[]> columns) {
    return IntStream.range(0, columns.get(0).length)
        .mapToObj(step -> new Step(forecast, columns, step));
  }

  private static Object time(Forecast forecast, int step) {
    return OutputRow.time(forecast.history().timeline(), (long) forecast.history().length() + step);
  }

  /** Every covariate, and then the events that reach some forecast. */
  private static List<String> effectNames(List<Forecast> forecasts) {
    Set<String> covariates = new TreeSet<>();
    Set<String> effects = new TreeSet<>();
    for (Forecast forecast : forecasts) {
      forecast.history().covariates().columns().forEach(column -> covariates.add(column.name()));
      effects.addAll(forecast.effects().keySet());
    }
    return Stream.concat(covariates.stream(), effects.stream()).distinct().toList();
  }

  private static List<double[]> baselineAndEffects(Forecast forecast, List<String> names) {
    List<double[]> columns = new ArrayList<>(List.of(forecast.baseline()));
    Map<String, double[]> effects = forecast.effects();
    double[] none = new double[columns.get(0).length];
    names.forEach(name -> columns.add(effects.getOrDefault(name, none)));
    return columns;
  }
}
