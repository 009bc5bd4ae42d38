package io.swarmcast.interval;

import io.swarmcast.model.SeriesModel;
import java.util.Arrays;
import java.util.function.UnaryOperator;

/**
 * A forecast from one origin.
 *
 * @param scales the size of error to expect at each step, before calibration; empty if not asked
 *     for
 * @param plain the forecast of the plain method behind the scales; empty if they are
 * @param floor no bound may lie below it
 */
public record Prediction(double[] values, double[] scales, double[] plain, double floor) {
  /** The last {@code horizon} steps of a continuation. */
  public static Prediction of(SeriesModel.Continuation made, int horizon, boolean withScales) {
    ErrorScale scale =
        withScales
            ? ErrorScale.of(made.known(), made.ahead())
            : new ErrorScale(new double[0], new double[0]);
    return new Prediction(made.ahead(), scale.sizes(), scale.plainForecast(), made.floor())
        .steps(made.ahead().length - horizon, made.ahead().length);
  }

  /** The steps from {@code from} up to {@code to}. */
  public Prediction steps(int from, int to) {
    UnaryOperator<double[]> cut = all -> all.length == 0 ? all : Arrays.copyOfRange(all, from, to);
    return new Prediction(cut.apply(values), cut.apply(scales), cut.apply(plain), floor);
  }
}
