package io.swarmcast.structural;

import io.swarmcast.covariate.PredictorReader;
import io.swarmcast.series.Calendar;
import io.swarmcast.series.History;
import io.swarmcast.series.Periods;
import io.swarmcast.series.Timeline;
import io.swarmcast.stats.Vectors;
import java.time.Instant;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Consecutive steps of a history, also beyond its end, as the terms read them. What several terms
 * need is worked out once.
 */
public final class Stretch {
  /** The furthest back that an effect reaches. */
  static final int MAX_LAG = 8;

  private static final double DAYS_A_YEAR = 365.2425;

  private final History history;
  private final int from;
  private final int to;
  private final List<Driver> drivers;
  private final Map<Integer, double[]> phases = new HashMap<>();
  private final Map<Integer, PredictorReader> readers = new HashMap<>();
  private final Map<String, double[]> scaled = new HashMap<>();

  Stretch(History history, int from, int to, List<Driver> drivers) {
    this.history = history;
    this.from = from;
    this.to = to;
    this.drivers = drivers;
  }

  int size() {
    return to - from;
  }

  long position(int row) {
    return history.position() + from + row;
  }

  Periods periods() {
    return Periods.of(history.timeline(), from, to);
  }

  PredictorReader reader(int lag) {
    return readers.computeIfAbsent(lag, any -> new PredictorReader(history, from - lag, to - lag));
  }

  /** How far through a cycle each step is, from 0 to 1. Series of one calendar agree on it. */
  double[] phases(int period) {
    return phases.computeIfAbsent(period, this::phasesOf);
  }

  private double[] phasesOf(int period) {
    Timeline timeline = history.timeline();
    if (isAYearOfDays(timeline, period)) {
      Calendar.Dates dates = timeline.dates().orElseThrow();
      return Vectors.of(
          from,
          to,
          t -> {
            long tick = timeline.start() + t * timeline.step();
            long day = dates instanceof Calendar.Days ? tick : dates.date(tick).toEpochDay();
            return day / DAYS_A_YEAR - Math.floor(day / DAYS_A_YEAR);
          });
    }
    long offset =
        timeline.calendar() instanceof Calendar.Clock clock
            ? clock.zone().getRules().getOffset(Instant.EPOCH).getTotalSeconds()
            : 0;
    long first =
        timeline.isDated()
            ? Math.floorDiv(timeline.start() + offset, timeline.step())
            : history.position();
    return Vectors.of(from, to, t -> Math.floorMod(first + t, period) / (double) period);
  }

  /** True for a year of days or weeks, which is no whole number of them. */
  static boolean isAYearOfDays(Timeline timeline, int period) {
    Calendar.Dates dates = timeline.dates().orElse(null);
    if (!(dates instanceof Calendar.Days || dates instanceof Calendar.Weekdays)) {
      return false;
    }
    long days = dates.date(period * timeline.step()).toEpochDay() - dates.date(0).toEpochDay();
    return Math.abs(days - DAYS_A_YEAR) < 4;
  }

  Optional<Driver> driver(String name, Driver.Scale scale) {
    return drivers.stream()
        .filter(driver -> driver.name().equals(name) && driver.scale() == scale)
        .findFirst();
  }

  /** A driver's values some steps earlier, within its range and on its scale; 0 where unknown. */
  double[] scaled(String name, Driver.Scale scale, int lag) {
    Driver driver = driver(name, scale).orElse(null);
    if (driver == null) {
      return new double[size()];
    }
    double[] all =
        scaled.computeIfAbsent(
            name,
            any ->
                Vectors.map(
                    new PredictorReader(history, from - MAX_LAG, to)
                        .read(driver.predictor(), List.of()),
                    value -> Double.isNaN(value) ? 0 : driver.scaled(driver.held(value))));
    return Arrays.copyOfRange(all, MAX_LAG - lag, all.length - lag);
  }

  /** The sum of some fitted terms at each step. */
  double[] sum(List<Component> components) {
    double[] sums = new double[size()];
    for (Component component : components) {
      double[] coefficients = component.coefficients();
      component
          .term()
          .write(this, (row, column, value) -> sums[row] += coefficients[column] * value);
    }
    return sums;
  }
}
