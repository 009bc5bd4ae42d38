package io.swarmcast.prepare;

import java.util.ArrayList;
import java.util.List;

/** Transforms in the order in which they apply. */
public record Preparation(List<Transform> steps) {
  public double[] apply(double[] values, long firstTime) {
    double[] prepared = values;
    for (Transform step : steps) {
      prepared = step.applyAll(prepared, firstTime);
    }
    return prepared;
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

  /** The steps that a reader would want to know of. */
  public List<String> describe() {
    List<String> words = new ArrayList<>();
    for (Transform step : steps) {
      if (step instanceof Transform.Logarithm) {
        words.add("logs");
      } else if (step instanceof Transform.Factors) {
        words.add("X-12 adjustment");
      } else if (step instanceof Transform.DayOfMonth) {
        words.add("days of the month");
      } else if (step instanceof Transform.Trend) {
        words.add("trend taken out");
      } else if (step instanceof Transform.Season season) {
        words.add("season " + season.indices().length);
      }
    }
    return words;
  }
}
