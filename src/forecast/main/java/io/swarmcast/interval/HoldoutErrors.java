package io.swarmcast.interval;

import io.swarmcast.model.Trajectory;
import io.swarmcast.stats.Mean;
import io.swarmcast.stats.Vectors;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * One series' forecasts of values that its method was not fitted on, by origin.
 *
 * @param actual NaN where a value is missing or was zero for certain
 * @param windows how many horizons they span
 */
public record HoldoutErrors(
    List<double[]> actual,
    List<Trajectory> forecasts,
    List<ErrorProfile> profiles,
    @Nullable Counts counts,
    boolean nonNegative,
    double windows) {
  /** Each value less its forecast. */
  public List<double[]> signed() {
    return IntStream.range(0, actual.size())
        .mapToObj(
            origin ->
                Vectors.of(
                    actual.get(origin).length,
                    step -> actual.get(origin)[step] - forecasts.get(origin).values()[step]))
        .toList();
  }

  /** Signed, and in units of the scales. */
  List<double[]> scaled() {
    return IntStream.range(0, actual.size())
        .mapToObj(
            origin -> {
              double[] sizes = profiles.get(origin).sizes(forecasts.get(origin));
              return Vectors.of(
                  actual.get(origin).length,
                  step ->
                      ErrorShape.error(
                          actual.get(origin)[step],
                          forecasts.get(origin).values()[step],
                          sizes[step],
                          nonNegative));
            })
        .toList();
  }

  /**
   * The plain method's errors over what its own past led to expect, which tells how rough the
   * hold-out was.
   */
  double roughness() {
    Mean mean = new Mean();
    for (int origin = 0; origin < actual.size(); origin++) {
      ErrorProfile profile = profiles.get(origin);
      for (int step = 0; step < actual.get(origin).length; step++) {
        double plain = profile.plain().plainForecast()[step];
        mean.add(Math.abs(actual.get(origin)[step] - plain) / profile.size(plain, step));
      }
    }
    return mean.value();
  }
}
