package io.swarmcast.method.combination;

import io.swarmcast.model.Mix;
import io.swarmcast.model.Trajectory;
import io.swarmcast.stats.Mean;
import java.util.List;

/**
 * What the members of a {@link Combination} forecast in one series' hold-out.
 *
 * @param actual by origin; NaN where a value is missing
 * @param forecasts by origin and then by member
 * @param unit what its errors are divided by, so that unlike series count alike
 * @param windows how many horizons the hold-out spans
 * @param blended false if there is just one forecast from each origin, as for intermittent demand
 */
public record MemberForecasts(
    List<double[]> actual,
    List<List<Trajectory>> forecasts,
    double unit,
    double windows,
    boolean counts,
    boolean blended) {
  public boolean has(int member) {
    return blended && !forecasts.get(0).get(member).isAbsent();
  }

  /** The mean absolute error of a member, in units; NaN if it is absent. */
  public double error(int member) {
    Mean mean = new Mean();
    for (int origin = 0; origin < actual.size() && has(member); origin++) {
      double[] forecast = forecasts.get(origin).get(member).values();
      for (int step = 0; step < actual.get(origin).length; step++) {
        mean.add(Math.abs(forecast[step] / unit - actual.get(origin)[step] / unit));
      }
    }
    return mean.value();
  }

  /** The forecast from each origin. {@code rateFactor} is for counts that have no members. */
  public List<Trajectory> combined(Mix mix, double rateFactor, int horizon) {
    Mix applied = blended ? mix : Mix.of(horizon, 1).withFactor(counts ? rateFactor : 1);
    return forecasts.stream().map(members -> applied.apply(members, horizon)).toList();
  }
}
