package io.swarmcast.model;

import io.swarmcast.prepare.Outliers;
import java.util.Arrays;
import java.util.List;

/** A weighted mean of forecasters, which see the history with its wild outliers taken out. */
public record Ensemble(List<Forecaster> members, double[] weights, int season)
    implements Forecaster {
  @Override
  public double[] forecast(double[] history, long firstTime, int horizon) {
    double[] cleaned = Outliers.replace(history, season);

    double[] forecast = new double[horizon];
    double[] totals = new double[horizon];
    for (int m = 0; m < members.size(); m++) {
      double[] own = members.get(m).forecast(cleaned, firstTime, horizon);
      for (int step = 0; step < horizon; step++) {
        if (Double.isFinite(own[step])) {
          forecast[step] += weights[m] * own[step];
          totals[step] += weights[m];
        }
      }
    }
    Arrays.setAll(forecast, step -> forecast[step] / totals[step]);
    return forecast;
  }

  @Override
  public int valuesNeeded() {
    return members.stream().mapToInt(Forecaster::valuesNeeded).max().orElse(1);
  }
}
