package io.swarmcast.model;

import io.swarmcast.learn.classic.ClassicModel;
import io.swarmcast.prepare.Preparation;
import java.util.Arrays;

/**
 * A statistical model of a prepared series.
 *
 * @param start the first position that the model was fitted on; it ignores earlier values
 */
public record Classic(Preparation preparation, ClassicModel model, int start)
    implements Forecaster {
  @Override
  public double[] forecast(double[] history, long firstTime, int horizon) {
    int from = (int) Math.max(0, Math.min(history.length - 1, start - firstTime));
    double[] prepared =
        preparation.apply(Arrays.copyOfRange(history, from, history.length), firstTime + from);
    return preparation.invert(
        model.forecast(prepared, firstTime + from - start, horizon), firstTime + history.length);
  }
}
