package io.swarmcast.model;

import io.swarmcast.features.Framing;
import io.swarmcast.search.Segment;
import io.swarmcast.series.History;
import io.swarmcast.stats.Moments;
import java.util.Arrays;
import java.util.List;

/**
 * The forecasts of one or more partitions, averaged at each step. A segment weighs as often as it
 * occurs in them. The mean is trimmed to its middle half, so one outlying network spoils nothing.
 */
public record SegmentAverage(List<SegmentModel> models, List<Integer> weights)
    implements HorizonModel {
  @Override
  public double[] extend(History prepared, Framing framing, int horizon) {
    Framing.Frame frame = framing.at(prepared, prepared.length());
    double[][] predicted =
        models.stream().map(model -> model.predict(frame.inputs())).toArray(double[][]::new);
    double[] votes = new double[weights.stream().mapToInt(Integer::intValue).sum()];
    double[] forecast = new double[horizon];
    for (int step = 0; step < horizon; step++) {
      int count = 0;
      for (int m = 0; m < predicted.length; m++) {
        Segment segment = models.get(m).segment();
        if (step >= segment.from() && step < segment.to()) {
          Arrays.fill(votes, count, count + weights.get(m), predicted[m][step - segment.from()]);
          count += weights.get(m);
        }
      }
      Arrays.sort(votes, 0, count);
      int trimmed = (count + 1) / 4;
      forecast[step] = frame.toValue(Moments.mean(votes, trimmed, count - trimmed), step);
    }
    return forecast;
  }
}
