package io.swarmcast.covariate;

import io.swarmcast.series.History;
import io.swarmcast.stats.Vectors;
import java.util.List;

/**
 * In saved models of version 2: what known covariates, events and certain dates add to one series,
 * or multiply it by. They are taken out before a method that knows nothing of them, and put back
 * into its forecast.
 *
 * @param channels the predictors, under the name that saved models know them by
 * @param centres the value of each predictor that has no effect; an unknown value counts as it
 */
public record CovariateEffects(
    List<Predictor> channels, double[] coefficients, double[] centres, boolean multiplies) {

  /** A value far outside those seen must not multiply a forecast without bound. */
  private static final double MAX_LOG_EFFECT = 5;

  public boolean isEmpty() {
    return channels.isEmpty();
  }

  public History remove(History history) {
    return isEmpty() ? history : history.withValues(shifted(history.values(), history, 0, -1));
  }

  /** Puts the effects back into a forecast that starts at the end of the history. */
  public double[] restore(double[] forecast, History history) {
    return isEmpty() ? forecast : shifted(forecast, history, history.length(), 1);
  }

  private double[] shifted(double[] values, History history, int from, int sign) {
    double[][] columns = new PredictorReader(history, from, from + values.length).read(channels);
    double[] result = new double[values.length];
    for (int t = 0; t < values.length; t++) {
      double effect = 0;
      for (int c = 0; c < columns.length; c++) {
        effect +=
            Double.isNaN(columns[c][t]) ? 0 : sign * coefficients[c] * (columns[c][t] - centres[c]);
      }
      double bounded = Vectors.clamp(effect, -MAX_LOG_EFFECT, MAX_LOG_EFFECT);
      result[t] = multiplies ? values[t] * StrictMath.exp(bounded) : values[t] + effect;
    }
    return result;
  }
}
