package io.swarmcast.model;

import io.swarmcast.covariate.CovariateEffects;
import io.swarmcast.prepare.Outliers;
import io.swarmcast.prepare.Preparation;
import io.swarmcast.series.History;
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
    int from = (int) Math.max(0, history.length() - Math.max(MIN_VALUES_CLEANED, 3L * longest));
    double[] cleaned = adjusted.values().clone();
    System.arraycopy(
        Outliers.replace(adjusted.from(from).values(), history.seasons()),
        0,
        cleaned,
        from,
        cleaned.length - from);
    return adjusted.withValues(cleaned);
  }

  double[] restore(double[] forecast, History history) {
    return calendar.invert(effects.restore(forecast, history), history.end());
  }
}
