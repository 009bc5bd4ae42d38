package io.swarmcast.model;

import io.swarmcast.prepare.Outliers;
import io.swarmcast.prepare.Preparation;
import io.swarmcast.series.History;
import java.util.Arrays;
import java.util.List;

/**
 * The forecast combination in saved models of version 1. Its members see the history without its
 * outliers, and without the effects of days of the month that {@code calendar} holds.
 */
public record Ensemble(
    List<Forecaster> members, double[] weights, List<Integer> seasons, Preparation calendar)
    implements Forecaster {
  @Override
  public double[] forecast(History history, int horizon) {
    History cleaned =
        history.withValues(Outliers.replace(calendar.apply(history).values(), seasons));
    double[] forecast = new double[horizon];
    double[] totals = new double[horizon];
    for (int m = 0; m < members.size(); m++) {
      double[] own = members.get(m).forecast(cleaned, horizon);
      for (int step = 0; step < horizon; step++) {
        if (Double.isFinite(own[step])) {
          forecast[step] += weights[m] * own[step];
          totals[step] += weights[m];
        }
      }
    }
    Arrays.setAll(forecast, step -> forecast[step] / totals[step]);
    return calendar.invert(forecast, history.end());
  }

  @Override
  public int valuesNeeded() {
    return members.stream().mapToInt(Forecaster::valuesNeeded).max().orElse(1);
  }
}
