package io.swarmcast.track;

import io.swarmcast.core.Internal;
import io.swarmcast.core.PublicApi;
import io.swarmcast.core.RefusedException;
import io.swarmcast.core.Text;
import io.swarmcast.interval.Interval;
import io.swarmcast.series.Moment;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** One series' forecast as it was issued. Its first time has the lead 1. */
@PublicApi
public final class IssuedForecast {
  /**
   * The name of the point forecast's column, with which those of the bounds and quantiles start.
   */
  static final String POINT = "forecast";

  /** The name of the model's own figure, beside a forecast with overrides. */
  public static final String STATISTICAL = "statistical";

  private static final Pattern COLUMN =
      Pattern.compile(STATISTICAL + "|" + POINT + "(?:-(lo|hi|q)-(\\d{1,2}(?:\\.\\d{1,9})?))?");

  private final String id;
  private final List<Moment> times;
  private final double[] values;
  private final double[] statistical;
  private final SortedMap<Double, Interval> intervals = new TreeMap<>();
  private final SortedMap<Double, double[]> quantiles = new TreeMap<>();

  private IssuedForecast(String id, List<Moment> times, Map<String, double[]> columns) {
    this.id = id;
    this.times = times;
    if (times.isEmpty() || !columns.containsKey(POINT)) {
      throw RefusedException.of(
          "series %s: a forecast needs some times and the column forecast. Give both.",
          Text.quote(id));
    }
    values = columns.get(POINT).clone();
    statistical = columns.containsKey(STATISTICAL) ? columns.get(STATISTICAL).clone() : values;
    columns.forEach(
        (name, column) -> {
          Matcher form = COLUMN.matcher(name);
          if (!form.matches() || column.length != times.size()) {
            throw RefusedException.of(
                "series %s, column %s: give a number for each of its %s, under a name such as forecast, forecast-lo-80 or forecast-q-90.",
                Text.quote(id), Text.quote(name), Text.count(times.size(), "time"));
          }
          double[] upper = columns.get(POINT + "-hi-" + form.group(2));
          if ("lo".equals(form.group(1)) && upper != null) {
            intervals.put(
                Double.valueOf(form.group(2)), new Interval(column.clone(), upper.clone()));
          } else if ("q".equals(form.group(1))) {
            quantiles.put(Double.parseDouble(form.group(2)) / 100, column.clone());
          }
        });
  }

  /**
   * From its times, in ISO form or as integers, and its columns under the names that they have in a
   * file: {@code forecast}, and any such as {@code forecast-lo-80}, {@code forecast-hi-80} and
   * {@code forecast-q-90}.
   */
  public static IssuedForecast of(String id, List<String> times, Map<String, double[]> columns) {
    return at(
        id,
        times.stream()
            .map(
                time ->
                    Moment.parse(time)
                        .orElseThrow(
                            () ->
                                RefusedException.of(
                                    "series %s: %s is not a time. Give an ISO date or time, or an integer.",
                                    Text.quote(id), Text.quote(time))))
            .toList(),
        columns);
  }

  @Internal
  public static IssuedForecast at(String id, List<Moment> times, Map<String, double[]> columns) {
    return new IssuedForecast(id, times, columns);
  }

  /** True for the name of a column that is scored. */
  @Internal
  public static boolean isColumn(String name) {
    return COLUMN.matcher(name).matches();
  }

  public String id() {
    return id;
  }

  public List<String> times() {
    return times.stream().map(Moment::label).toList();
  }

  public double[] values() {
    return values.clone();
  }

  /** The model's own figures, which are its values unless it had overrides. */
  public double[] statistical() {
    return statistical.clone();
  }

  /** The lower bounds at one of its levels, such as 80. */
  public double[] lower(double level) {
    return interval(level).lower().clone();
  }

  /** The upper bounds at one of its levels, such as 80. */
  public double[] upper(double level) {
    return interval(level).upper().clone();
  }

  /** One of its quantiles, such as 0.9. */
  public double[] quantile(double share) {
    return quantiles.entrySet().stream()
        .filter(one -> Math.abs(one.getKey() - share) < 1e-9)
        .findFirst()
        .orElseThrow(
            () ->
                RefusedException.of(
                    "it has no quantile at %s. Give one of %s.", share, quantiles.keySet()))
        .getValue()
        .clone();
  }

  private Interval interval(double level) {
    Interval interval = intervals.get(level);
    if (interval == null) {
      throw RefusedException.of(
          "it has no interval at %s. Give one of %s.", level, intervals.keySet());
    }
    return interval;
  }

  List<Moment> moments() {
    return times;
  }

  double value(int step) {
    return values[step];
  }

  SortedMap<Double, Interval> intervals() {
    return intervals;
  }

  SortedMap<Double, double[]> quantiles() {
    return quantiles;
  }
}
