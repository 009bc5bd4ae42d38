package io.swarmcast.track;

import io.swarmcast.core.Internal;
import io.swarmcast.core.PublicApi;
import io.swarmcast.series.ForecastOverride;
import io.swarmcast.series.Moment;
import io.swarmcast.series.Series;
import io.swarmcast.series.StepRange;
import io.swarmcast.stats.Indices;
import io.swarmcast.stats.Moments;
import io.swarmcast.stats.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.stream.IntStream;

/**
 * Whether one author's overrides helped: forecast value added. Errors are absolute, over the steps
 * that the overrides covered and that have an actual.
 *
 * @param author empty where none was named
 * @param overrides how many have met an actual, of which so many {@code helped}
 * @param count the values that were scored
 * @param actual the size of those values in all, as the two errors are totals
 */
@PublicApi
public record ValueAdded(
    String author,
    int overrides,
    int helped,
    int count,
    double actual,
    double errorWithout,
    double errorWith) {
  /** The points of WAPE that they took off. Below zero, they did harm. */
  public double points() {
    return actual > 0 ? 100 * (errorWithout - errorWith) / actual : Double.NaN;
  }

  /** Of one override, from the forecasts of some times without it and with it. */
  @Internal
  public static ValueAdded of(
      String author, Series actual, List<Moment> times, double[] without, double[] with) {
    OptionalLong[] positions = actual.timeline().positionsOf(times);
    double[] came =
        Vectors.of(
            times.size(),
            at -> {
              long position = positions[at].orElse(-1);
              return position >= 0 && position < actual.length()
                  ? actual.value((int) position)
                  : Double.NaN;
            });
    int[] known =
        Indices.where(came.length, at -> !Double.isNaN(came[at] + without[at] + with[at]));
    double before = Moments.sum(Vectors.at(known, at -> Math.abs(came[at] - without[at])));
    double after = Moments.sum(Vectors.at(known, at -> Math.abs(came[at] - with[at])));
    return new ValueAdded(
        author,
        known.length > 0 ? 1 : 0,
        after < before ? 1 : 0,
        known.length,
        Moments.sum(Vectors.at(known, at -> Math.abs(came[at]))),
        before,
        after);
  }

  /**
   * Of one override, in the first of some forecasts that had it. Later ones have seen part of its
   * times come true.
   */
  static Optional<ValueAdded> of(
      ForecastOverride override, Series actual, List<IssuedForecast> inOrder) {
    StepRange range =
        StepRange.between(actual.timeline(), override.from(), override.to(), override.where());
    return inOrder.stream()
        .flatMap(forecast -> changedIn(forecast, actual, override.author(), range).stream())
        .findFirst();
  }

  /** Of all that differs from the model's own figures within a range. Empty if nothing does. */
  static Optional<ValueAdded> changedIn(
      IssuedForecast forecast, Series actual, String author, StepRange range) {
    double[] own = forecast.statistical();
    double[] plan = forecast.values();
    if (Arrays.equals(own, plan)) {
      return Optional.empty();
    }
    OptionalLong[] positions = actual.timeline().positionsOf(forecast.moments());
    int[] steps =
        Indices.where(
            own.length,
            at ->
                own[at] != plan[at]
                    && positions[at].isPresent()
                    && range.holds(positions[at].getAsLong()));
    return steps.length == 0
        ? Optional.empty()
        : Optional.of(
            of(
                author,
                actual,
                IntStream.of(steps).mapToObj(forecast.moments()::get).toList(),
                Vectors.at(steps, at -> own[at]),
                Vectors.at(steps, at -> plan[at])));
  }

  ValueAdded plus(ValueAdded other) {
    return new ValueAdded(
        author,
        overrides + other.overrides,
        helped + other.helped,
        count + other.count,
        actual + other.actual,
        errorWithout + other.errorWithout,
        errorWith + other.errorWith);
  }
}
