package io.swarmcast.model;

import io.swarmcast.core.RefusedException;
import io.swarmcast.core.Text;
import io.swarmcast.prepare.Gaps;
import io.swarmcast.stats.Moments;
import java.util.Arrays;
import java.util.List;

/**
 * A forecaster with what surrounds every method: gaps are filled before it, and its forecasts are
 * kept finite and, for a series that was never negative, at or above zero.
 */
public record SeriesModel(Forecaster forecaster, List<Integer> seasons, boolean allowNegative) {
  /** Refuses a history that is too short for the forecaster. */
  public void check(double[] values) {
    if (values.length < forecaster.valuesNeeded()
        || Arrays.stream(values).allMatch(Double::isNaN)) {
      throw new RefusedException(
          "its model needs a history of at least "
              + Text.count(forecaster.valuesNeeded(), "value")
              + ". Give the older rows too");
    }
  }

  public Prediction predict(double[] values, long firstTime, int horizon, boolean withScales) {
    double[] history = Gaps.fill(values, seasons.isEmpty() ? 1 : seasons.get(0));
    double[] forecast = forecaster.forecast(history, firstTime, horizon);
    double floor = allowNegative || Moments.min(history) < 0 ? -Double.MAX_VALUE : 0;
    for (int step = 0; step < horizon; step++) {
      double before = step == 0 ? history[history.length - 1] : forecast[step - 1];
      forecast[step] = Double.isFinite(forecast[step]) ? Math.max(floor, forecast[step]) : before;
    }
    ErrorScale scale =
        withScales
            ? ErrorScale.of(history, seasons, forecast)
            : new ErrorScale(new double[0], new double[0]);
    return new Prediction(forecast, scale.sizes(), scale.plainForecast(), floor);
  }
}
