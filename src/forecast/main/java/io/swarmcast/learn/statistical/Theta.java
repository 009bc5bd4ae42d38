package io.swarmcast.learn.statistical;

import io.swarmcast.prepare.Smoothing;
import io.swarmcast.prepare.Transform;
import io.swarmcast.stats.Moments;
import io.swarmcast.stats.Seasonality;
import io.swarmcast.stats.Vectors;

/** The Theta method: simple smoothing with half the linear trend, on the adjusted series. */
public record Theta(Transform.Factors season, Ets smoothing, double drift)
    implements StatisticalModel {
  private static final int MIN_FOR_A_TREND = 4;

  public static Theta fit(double[] values, int period, Minimiser minimiser) {
    boolean seasonal = Seasonality.isPresent(values, period);
    boolean multiplies = seasonal && Moments.min(values) > 0;
    double[] indices =
        seasonal ? Decomposition.indices(values, period, multiplies, false) : new double[1];
    Transform.Factors season = new Transform.Factors(indices, indices.length, multiplies);
    double[] adjusted = season.applyAll(values, 0);
    int n = values.length;
    double drift = n < MIN_FOR_A_TREND ? 0 : Smoothing.line(adjusted, 0, n).getSlope() / 2;
    return new Theta(season, EtsFitting.simple(adjusted, minimiser), drift);
  }

  @Override
  public double[] forecast(double[] history, long firstTime, int horizon) {
    double[] forecast = smoothing.forecast(season.applyAll(history, firstTime), firstTime, horizon);
    // How many steps the smoothed level trails a trend by.
    double lag = (1 - StrictMath.pow(1 - smoothing.alpha(), history.length)) / smoothing.alpha();
    long end = firstTime + history.length;
    return Vectors.of(
        horizon, step -> season.invert(forecast[step] + drift * (step + lag), end + step));
  }
}
