package io.swarmcast.model;

import io.swarmcast.covariate.CovariateEffects;
import io.swarmcast.prepare.Outliers;
import io.swarmcast.prepare.Preparation;
import io.swarmcast.series.History;

/**
 * What a {@link Blend} takes out of a history for the methods that follow only its level and
 * season, and put back into their forecasts.
 */
public record Adjustment(Preparation calendar, CovariateEffects effects, boolean replacesOutliers) {

  History remove(History history) {
    History adjusted = effects.remove(calendar.apply(history));
    return replacesOutliers ? Outliers.withoutRecentOnes(adjusted) : adjusted;
  }

  double[] restore(double[] forecast, History history) {
    return calendar.invert(effects.restore(forecast, history), history.end());
  }
}
