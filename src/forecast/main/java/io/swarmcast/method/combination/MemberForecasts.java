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
 * @param sparse true for demand that is often zero. Its forecasts are means, and so are judged by
 *     their squared errors
 * @param blended false if there is just one forecast from each origin, as for a constant series
 * @param calm true if the structural model left little but noise in the values before the hold-out
 */
public record MemberForecasts(
    List<double[]> actual,
    List<List<Trajectory>> forecasts,
    double unit,
    double windows,
    boolean sparse,
    boolean blended,
    boolean calm) {
  public boolean has(int member) {
    return blended && !forecasts.get(0).get(member).isAbsent();
  }

  /**
   * A member's mean absolute error in units or, if sparse, its root mean square; NaN if it is
   * absent.
   */
  public double error(int member) {
    Mean mean = new Mean();
    for (int origin = 0; origin < actual.size() && has(member); origin++) {
      double[] forecast = forecasts.get(origin).get(member).values();
      for (int step = 0; step < actual.get(origin).length; step++) {
        double error = forecast[step] / unit - actual.get(origin)[step] / unit;
        mean.add(sparse ? error * error : Math.abs(error));
      }
    }
    return sparse ? Math.sqrt(mean.value()) : mean.value();
  }

  /** The forecast from each origin. */
  public List<Trajectory> combined(Mix mix, int horizon) {
    Mix applied = blended ? mix : Mix.of(horizon, 1);
    return forecasts.stream().map(members -> applied.apply(members, horizon)).toList();
  }
}
