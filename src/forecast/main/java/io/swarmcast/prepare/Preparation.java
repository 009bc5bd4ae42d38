package io.swarmcast.prepare;

import io.swarmcast.series.History;
import java.util.List;

/** A chain of reversible transforms, such as logs, seasonal adjustment and scaling. */
public record Preparation(List<Transform> steps) {
  public double[] apply(double[] values, long firstTime) {
    double[] prepared = values;
    for (Transform step : steps) {
      prepared = step.applyAll(prepared, firstTime);
    }
    return prepared;
  }

  public History apply(History history) {
    return history.withValues(apply(history.values(), history.position()));
  }

  public double[] invert(double[] prepared, long firstTime) {
    double[] values = prepared.clone();
    for (int s = steps.size() - 1; s >= 0; s--) {
      for (int i = 0; i < values.length; i++) {
        values[i] = steps.get(s).invert(values[i], firstTime + i);
      }
    }
    return values;
  }
}
