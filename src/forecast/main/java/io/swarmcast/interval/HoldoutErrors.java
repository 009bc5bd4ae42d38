package io.swarmcast.interval;

import io.swarmcast.model.Trajectory;
import io.swarmcast.stats.Indices;
import io.swarmcast.stats.Mean;
import io.swarmcast.stats.Vectors;
import java.util.List;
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
  /** One step of one origin of a series. */
  interface Visitor {
    void visit(HoldoutErrors series, int origin, int step);
  }

  /** Visits about {@code most} errors of the series that are not small counts, evenly spread. */
  static void sample(List<HoldoutErrors> group, int most, Visitor visitor) {
    List<HoldoutErrors> series = group.stream().filter(one -> one.counts == null).toList();
    long all =
        series.stream().flatMap(one -> one.actual.stream()).mapToLong(row -> row.length).sum();
    int stride = (int) (1 + all / most);
    int offset = 0;
    for (HoldoutErrors one : series) {
      for (int origin = 0; origin < one.actual.size(); origin++) {
        for (int step = offset++ % stride; step < one.actual.get(origin).length; step += stride) {
          visitor.visit(one, origin, step);
        }
      }
    }
  }

  /** Each value less its forecast. */
  public List<double[]> signed() {
    return Indices.map(actual.size(), i -> Vectors.minus(actual.get(i), forecasts.get(i).values()));
  }

  /**
   * The signed errors, each divided by the size that a rule, or else the profile, expected of it.
   */
  List<double[]> scaled(@Nullable ScaleRule rule) {
    return Indices.map(actual.size(), origin -> scaled(origin, rule));
  }

  private double[] scaled(int origin, @Nullable ScaleRule rule) {
    double[] values = actual.get(origin);
    double[] forecast = forecasts.get(origin).values();
    ErrorProfile profile = profiles.get(origin);
    double[] sizes =
        rule == null
            ? profile.sizes(forecasts.get(origin))
            : rule.scales(profile.sizes(Trajectory.of(forecast)), forecasts.get(origin).spread());
    return Vectors.of(
        values.length, t -> ErrorShape.error(values[t], forecast[t], sizes[t], nonNegative));
  }

  /** How rough the hold-out was: the plain method's errors over those that its past suggests. */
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
