package io.swarmcast.method.auto;

import io.swarmcast.method.combination.MemberForecasts;
import io.swarmcast.model.Trajectory;
import io.swarmcast.stats.Vectors;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/**
 * Hold-outs of one series whose actual values are all 10, and whose members err as they are told.
 */
final class PlantedErrors {
  static final double ACTUAL = 10;

  private PlantedErrors() {}

  /** Two origins with the same errors, by member and step. A member without errors is absent. */
  static MemberForecasts of(double windows, double[]... errors) {
    List<Trajectory> members =
        Stream.of(errors)
            .map(row -> DoubleStream.of(row).map(error -> ACTUAL + error).toArray())
            .map(Trajectory::of)
            .toList();
    double[] actual = Vectors.filled(errors[0].length, ACTUAL);
    return new MemberForecasts(
        List.of(actual, actual), List.of(members, members), 1, windows, false, true, false);
  }

  /** The same for a horizon of one step: an error for each member. */
  static MemberForecasts ofOneStep(double windows, double... errors) {
    return of(
        windows,
        DoubleStream.of(errors).mapToObj(error -> new double[] {error}).toArray(double[][]::new));
  }

  static MemberForecasts as(MemberForecasts series, boolean sparse, boolean calm) {
    return new MemberForecasts(
        series.actual(), series.forecasts(), series.unit(), series.windows(), sparse, true, calm);
  }
}
