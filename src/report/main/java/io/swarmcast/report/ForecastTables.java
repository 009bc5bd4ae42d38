package io.swarmcast.report;

import io.swarmcast.hierarchy.Hierarchy;
import io.swarmcast.interval.DistributionColumns;
import io.swarmcast.interval.Outputs;
import io.swarmcast.io.write.DeclaredTable;
import io.swarmcast.io.write.OutputRow;
import io.swarmcast.io.write.OutputTable;
import io.swarmcast.job.Forecast;
import io.swarmcast.job.ForecastResult;
import io.swarmcast.planning.PeriodSums;
import io.swarmcast.series.HierarchySpec;
import io.swarmcast.stats.Indices;
import io.swarmcast.track.IssuedForecast;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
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
    return forecasts(result.forecasts(), result.outputs(), keysOf(result.hierarchy()));
  }

  public static OutputTable forecasts(List<Forecast> all, Outputs outputs, List<String> keys) {
    DistributionColumns bands = new DistributionColumns(outputs);
    List<String> names = bands.names("forecast");
    DeclaredTable<Step> table =
        bySteps(all, names, forecast -> List.copyOf(forecast.columns(outputs, outputs).values()));
    var unused = withKeys(table, keys, row -> row.forecast.id());
    return all.stream().anyMatch(Forecast::isPlanned)
        ? table.number(IssuedForecast.STATISTICAL, row -> row.columns.get(names.size())[row.step])
        : table;
  }

  /**
   * {@code unique_id,ds,path,y}, of single steps. {@code paths} gives a forecast's by step and then
   * by path.
   */
  public static OutputTable paths(List<Forecast> all, Function<Forecast, double[][]> paths) {
    record Point(String id, Object time, long path, double value) {}
    return new DeclaredTable<Point>(
            () ->
                all.stream()
                    .mapMulti(
                        (one, rows) -> {
                          double[][] values = paths.apply(one);
                          List<Object> times =
                              Indices.map(values.length, step -> timeOfStep(one, step));
                          for (int path = 0; path < values[0].length; path++) {
                            for (int step = 0; step < values.length; step++) {
                              rows.accept(
                                  new Point(
                                      one.id(), times.get(step), path + 1L, values[step][path]));
                            }
                          }
                        }))
        .text("unique_id", Point::id)
        .time(
            "ds",
            Point::time,
            () ->
                all.stream()
                    .map(
                        one ->
                            timeOfStep(one, one.distribution().prediction().values().length - 1)))
        .time("path", Point::path, () -> Stream.of(1L))
        .number("y", Point::value);
  }

  static List<String> keysOf(Optional<Hierarchy> hierarchy) {
    return hierarchy.map(found -> found.spec().keys()).orElse(List.of());
  }

  /** {@code unique_id,ds,baseline}, and what each covariate, holiday and event adds to it. */
  static OutputTable explanation(List<Forecast> all, Map<String, Boolean> effects) {
    List<String> names = explanationNames(effects);
    List<String> inOrder = inOrder(effects);
    return bySteps(
        all, names.subList(2, names.size()), forecast -> baselineAndEffects(forecast, inOrder));
  }

  static List<String> explanationNames(Map<String, Boolean> effects) {
    List<String> names = new ArrayList<>(EXPLANATION_NAMES);
    for (String effect : inOrder(effects)) {
      String name = EXPLANATION_NAMES.contains(effect) ? effect + " (effect)" : effect;
      names.add(names.contains(name) ? name + "_2" : name);
    }
    return names;
  }

  /** Ends a table with a column for each key of the hierarchy, if there is one. */
  static <T> OutputTable withKeys(
      DeclaredTable<T> table, List<String> keys, Function<T, String> id) {
    IntStream.range(0, keys.size())
        .forEach(
            at -> table.text(keys.get(at), row -> HierarchySpec.keysIn(id.apply(row)).get(at)));
    return table;
  }

  private static DeclaredTable<Step> bySteps(
      List<Forecast> all, List<String> names, Function<Forecast, List<double[]>> columns) {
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

  static Object time(Forecast forecast, int row) {
    PeriodSums periods = forecast.periods();
    return periods == null ? timeOfStep(forecast, row) : periods.starts().get(row);
  }

  private static Object timeOfStep(Forecast forecast, int step) {
    return OutputRow.time(forecast.history().timeline(), (long) forecast.history().length() + step);
  }

  /**
   * Every covariate, with true, and the events that reach some forecast. None unless the forecasts
   * are explained.
   */
  static Map<String, Boolean> effectsOf(List<Forecast> forecasts) {
    Map<String, Boolean> effects = new HashMap<>();
    for (Forecast forecast : forecasts) {
      if (forecast.isExplained()) {
        forecast
            .history()
            .covariates()
            .columns()
            .forEach(column -> effects.put(column.name(), true));
        forecast.effects().keySet().forEach(name -> effects.putIfAbsent(name, false));
      }
    }
    return effects;
  }

  /** The covariates come first. */
  private static List<String> inOrder(Map<String, Boolean> effects) {
    return effects.keySet().stream()
        .sorted(
            Comparator.comparing((String name) -> !effects.getOrDefault(name, false))
                .thenComparing(name -> name))
        .toList();
  }

  private static List<double[]> baselineAndEffects(Forecast forecast, List<String> names) {
    List<double[]> columns = new ArrayList<>(List.of(forecast.baseline()));
    Map<String, double[]> effects = forecast.effects();
    double[] none = new double[columns.get(0).length];
    names.forEach(name -> columns.add(effects.getOrDefault(name, none)));
    return columns;
  }
}
