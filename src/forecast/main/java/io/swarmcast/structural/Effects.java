package io.swarmcast.structural;

import io.swarmcast.covariate.Predictor;
import io.swarmcast.covariate.PredictorReader;
import io.swarmcast.series.Covariate;
import io.swarmcast.series.Covariates;
import io.swarmcast.series.History;
import io.swarmcast.stats.Moments;
import io.swarmcast.stats.Vectors;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/**
 * Some fitted terms of a series. They can be taken out of its history before a method that knows
 * nothing of them, and put back into that method's forecast.
 */
public record Effects(Link link, List<Component> components, List<Extrapolation> drivers) {
  public static final Effects NONE = new Effects(new Link(false, 1, -1, 0), List.of(), List.of());

  /** Dividing by a factor smaller than e to this power would turn noise into peaks. */
  private static final double MAX_LOGARITHM = 4;

  public boolean isEmpty() {
    return components.isEmpty() && drivers.isEmpty();
  }

  Effects only(Predicate<Term> wanted) {
    return new Effects(
        link, components.stream().filter(one -> wanted.test(one.term())).toList(), drivers);
  }

  /**
   * What trees and networks cannot learn from the covariates: the drivers' effects beyond their
   * ranges, and a season that the history has not yet gone through.
   */
  public Effects unseenByTables(History history) {
    return only(term -> term instanceof Season season && history.end() < season.period());
  }

  public Stream<Effect> terms() {
    return components.stream()
        .map(Component::term)
        .filter(Effect.class::isInstance)
        .map(Effect.class::cast);
  }

  /** The periods of the seasons among the terms, shortest first. */
  public List<Integer> seasons() {
    return components.stream()
        .flatMap(
            one ->
                one.term() instanceof Season season ? Stream.of(season.period()) : Stream.empty())
        .distinct()
        .sorted()
        .toList();
  }

  /** The covariates and events that have an effect. */
  public List<String> names() {
    return terms().map(Effect::name).filter(name -> !name.isEmpty()).distinct().sorted().toList();
  }

  /** The events' predictors that have an effect, and for each covariate that of its bare name. */
  public List<Predictor> predictors() {
    return terms()
        .map(
            term ->
                term instanceof Effect.Dated dated
                    ? dated.predictor()
                    : Predictor.of(term.name(), ""))
        .distinct()
        .toList();
  }

  /** The sum of the terms at some steps. */
  double[] sum(History history, int from, int to) {
    List<Driver> seen = drivers.stream().map(Extrapolation::driver).toList();
    double[] sums = new Stretch(history, from, to, seen).sum(components);
    for (Extrapolation one : drivers) {
      double[] values = read(one, history, from, to);
      for (int t = 0; t < sums.length; t++) {
        sums[t] += one.effect(values[t], link.multiplies());
      }
    }
    return sums;
  }

  private static double[] read(Extrapolation one, History history, int from, int to) {
    return new PredictorReader(history, from, to).read(one.driver().predictor(), List.of());
  }

  public History remove(History history) {
    return isEmpty() ? history : history.withValues(shifted(history.values(), history, 0, -1));
  }

  /** Puts the effects back into a forecast that starts at the end of the history. */
  public double[] restore(double[] forecast, History history) {
    return isEmpty() ? forecast : shifted(forecast, history, history.length(), 1);
  }

  private double[] shifted(double[] values, History history, int from, int sign) {
    double[] sums = sum(history, from, from + values.length);
    return Vectors.of(
        values.length,
        t ->
            !link.multiplies()
                ? values[t] + sign * sums[t] * link.unit()
                : sums[t] == 0
                    ? values[t]
                    : values[t]
                        * StrictMath.exp(
                            sign * Vectors.clamp(sums[t], -MAX_LOGARITHM, MAX_LOGARITHM)));
  }

  /**
   * The history with each driver held within its range, for a model that has no guard of its own.
   */
  public History withinTheRanges(History history) {
    Covariates held = history.covariates();
    for (Extrapolation one : drivers) {
      Covariate column = held.named(one.driver().name()).orElse(null);
      if (column != null && column.categories().isEmpty()) {
        held = held.with(column.withValues(Vectors.map(column.values(), one.driver()::held)));
      }
    }
    return history.withCovariates(held);
  }

  /**
   * The standard deviation that planned values add to each step of a forecast, where neither the
   * fit nor the history since has seen their like.
   */
  public double[] doubt(double[] forecast, History history) {
    double[] variances = new double[forecast.length];
    int n = history.length();
    for (Extrapolation one : drivers) {
      double[] planned = read(one, history, n, n + forecast.length);
      if (DoubleStream.of(planned)
          .noneMatch(v -> v < one.driver().low() || v > one.driver().high())) {
        continue;
      }
      double[] seen = Vectors.finite(read(one, history, 0, n));
      double low = Math.min(one.driver().low(), Moments.min(seen));
      double high = Math.max(one.driver().high(), Moments.max(seen));
      for (int t = 0; t < planned.length; t++) {
        double doubt = one.doubt(planned[t], Vectors.clamp(planned[t], low, high));
        variances[t] += doubt > 0 ? doubt * doubt : 0;
      }
    }
    return Vectors.of(
        forecast.length,
        t -> Math.sqrt(variances[t]) * (link.multiplies() ? Math.abs(forecast[t]) : link.unit()));
  }
}
