package io.swarmcast.model;

import io.swarmcast.features.Framing;
import io.swarmcast.series.History;
import java.util.Arrays;
import java.util.List;

/** The DirRec strategy's models: one for each step, fed the forecasts of the steps before it. */
public record GrowingInputs(List<SegmentModel> models) implements HorizonModel {
  @Override
  public double[] extend(History prepared, Framing framing, int horizon) {
    Framing.Frame frame = framing.at(prepared, prepared.length());
    int lags = frame.inputs().length;
    double[] inputs = Arrays.copyOf(frame.inputs(), lags + horizon);
    double[] forecast = new double[horizon];
    for (int step = 0; step < horizon; step++) {
      inputs[lags + step] = models.get(step).predict(inputs)[0];
      forecast[step] = frame.toValue(inputs[lags + step], step);
    }
    return forecast;
  }
}
