package io.swarmcast.model;

import io.swarmcast.features.Framing;
import io.swarmcast.series.History;
import java.util.Arrays;
import java.util.List;

/** Feeds a one-step model its own forecasts. */
public record Recursion(SegmentModel step) implements HorizonModel {
  @Override
  public double[] extend(History prepared, Framing framing, int horizon) {
    double[] values = Arrays.copyOf(prepared.values(), prepared.length() + horizon);
    for (int origin = prepared.length(); origin < values.length; origin++) {
      Framing.Frame frame = framing.at(prepared.withValues(values), origin);
      values[origin] = frame.toValue(step.predict(frame.inputs())[0], 0);
    }
    return Arrays.copyOfRange(values, prepared.length(), values.length);
  }

  @Override
  public List<SegmentModel> models() {
    return List.of(step);
  }
}
