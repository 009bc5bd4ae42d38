package io.swarmcast.covariate;

import static java.util.Objects.requireNonNull;

import io.swarmcast.series.Covariate;
import io.swarmcast.series.Covariates;
import io.swarmcast.series.Event;
import io.swarmcast.series.History;
import io.swarmcast.series.Periods;
import io.swarmcast.stats.Indices;
import io.swarmcast.stats.Moments;
import io.swarmcast.stats.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/**
 * What each covariate and event adds to a forecast, against the same model's forecast with it at
 * its usual value, or at rest. Interacting effects are averaged over one order of switching them on
 * and its opposite, so they always sum to the forecast.
 *
 * @param effects by name, for each step; those that are at rest anyway are left out
 */
public record Explanation(double[] baseline, Map<String, double[]> effects) {
  private static final int RECENT = 365;

  /** A column of 0 and 1 rests at 1 only if it nearly always is, as a shop is open. */
  private static final double NEARLY_ALWAYS = 0.7;

  /** The furthest that any predictor reaches from an event, in days. */
  private static final int EVENT_REACH = 14;

  public static Explanation of(History history, int horizon, Function<History, double[]> forecast) {
    Map<String, UnaryOperator<Covariates>> rests = new TreeMap<>();
    for (Covariate column : history.covariates().columns()) {
      Covariate resting = atRest(column, history);
      if (!Arrays.equals(resting.values(), column.values())) {
        rests.put(column.name(), all -> all.with(resting));
      }
    }
    if (!history.covariates().events().isEmpty()) {
      Periods ahead = Periods.of(history.timeline(), history.length(), history.length() + horizon);
      Predicate<Event> near =
          event ->
              event.last().toEpochDay() + 7 >= ahead.firstDays()[0]
                  && event.first().toEpochDay() - EVENT_REACH <= ahead.lastDays()[horizon - 1];
      Stream<String> named =
          history.covariates().events().stream()
              .filter(near)
              .map(Event::name)
              .filter(name -> !name.equals(Holidays.ANY_DAY_OFF));
      for (String name : named.distinct().toList()) {
        Predicate<Event> gone = near.and(event -> event.name().equals(name));
        rests.merge(
            name,
            all -> all.withEvents(Holidays.without(all.events(), gone)),
            (first, second) -> all -> second.apply(first.apply(all)));
      }
    }
    double[] whole = forecast.apply(history);
    Map<String, double[]> effects = new TreeMap<>();
    List<String> names = new ArrayList<>(rests.keySet());
    double[] left = whole;
    for (int pass = 0; pass < 2; pass++) {
      Covariates covariates = history.covariates();
      left = whole;
      for (String name : names) {
        covariates = requireNonNull(rests.get(name)).apply(covariates);
        double[] without = forecast.apply(history.withCovariates(covariates));
        double[] effect = effects.computeIfAbsent(name, unseen -> new double[horizon]);
        for (int step = 0; step < horizon; step++) {
          effect[step] += left[step] / 2 - without[step] / 2;
        }
        left = without;
      }
      Collections.reverse(names);
    }
    return new Explanation(left, effects);
  }

  /**
   * A known covariate takes its usual value over the horizon, a past one has it throughout, and a
   * static one is unknown.
   */
  private static Covariate atRest(Covariate column, History history) {
    Covariates all = history.covariates();
    double[] values = column.values().clone();
    int first = Math.max(0, history.length() - RECENT);
    double[] recent = Vectors.finite(Vectors.of(first, history.length(), t -> all.at(column, t)));
    double usual =
        recent.length == 0 || column.role() == Covariate.Role.STATIC
            ? Double.NaN
            : usual(recent, !column.categories().isEmpty());
    int from = column.role() == Covariate.Role.KNOWN ? all.offset() + history.length() : 0;
    Arrays.fill(values, Math.min(values.length, from), values.length, usual);
    return column.withValues(values);
  }

  private static double usual(double[] recent, boolean categories) {
    if (categories) {
      double[] codes = DoubleStream.of(recent).distinct().sorted().toArray();
      return codes[
          Indices.argMax(codes.length, i -> Vectors.count(recent, one -> one == codes[i]))];
    }
    return DoubleStream.of(recent).allMatch(value -> value == 0 || value == 1)
        ? (Moments.mean(recent) >= NEARLY_ALWAYS ? 1 : 0)
        : Moments.median(recent);
  }

  /** A copy with the baseline and every effect changed alike. */
  public Explanation map(UnaryOperator<double[]> change) {
    Map<String, double[]> changed = new TreeMap<>();
    effects.forEach((name, effect) -> changed.put(name, change.apply(effect)));
    return new Explanation(change.apply(baseline), changed);
  }
}
