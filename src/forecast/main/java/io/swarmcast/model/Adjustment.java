package io.swarmcast.model;

import io.swarmcast.covariate.CovariateEffects;
import io.swarmcast.prepare.Outliers;
import io.swarmcast.prepare.Preparation;
import io.swarmcast.series.History;
import io.swarmcast.stats.Vectors;
import java.util.Arrays;
import java.util.List;

/**
 * What is taken out of a history for the methods that follow only its level and season, and put
 * back into their forecasts.
 */
public record Adjustment(Preparation calendar, CovariateEffects effects, boolean replacesOutliers) {
  /** Older outliers hardly reach a forecast. */
  private static final int MIN_VALUES_CLEANED = 400;

  public static Adjustment of(CovariateEffects effects) {
    return new Adjustment(new Preparation(List.of()), effects, false);
  }

  History remove(History history) {
    History adjusted = effects.remove(calendar.apply(history));
    if (!replacesOutliers) {
      return adjusted;
    }
    int longest = history.seasons().stream().reduce(1, Math::max);
    double[] recent = adjusted.last(Math.max(MIN_VALUES_CLEANED, 3L * longest)).values();
    double[] older = Arrays.copyOf(adjusted.values(), adjusted.length() - recent.length);
    return adjusted.withValues(Vectors.concat(older, Outliers.replace(recent, history.seasons())));
  }

  double[] restore(double[] forecast, History history) {
    return calendar.invert(effects.restore(forecast, history), history.end());
  }
}
