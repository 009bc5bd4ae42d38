package io.swarmcast.model;

import io.swarmcast.prepare.Framing;
import io.swarmcast.search.Segment;
import java.util.Arrays;
import java.util.List;

/** The mean forecast of one or more partitions. A segment weighs as often as it occurs in them. */
public record SegmentAverage(List<SegmentModel> models, List<Integer> weights)
    implements HorizonModel {
  @Override
  public double[] extend(double[] prepared, Framing framing, int horizon) {
    Framing.Frame frame = framing.at(prepared, prepared.length);
    double[] sums = new double[horizon];
    int[] totals = new int[horizon];
    for (int m = 0; m < models.size(); m++) {
      Segment segment = models.get(m).segment();
      double[] predicted = models.get(m).predict(frame.inputs());
      for (int step = segment.from(); step < Math.min(segment.to(), horizon); step++) {
        sums[step] += weights.get(m) * predicted[step - segment.from()];
        totals[step] += weights.get(m);
      }
    }
    Arrays.setAll(sums, step -> frame.toValue(sums[step] / totals[step], step));
    return sums;
  }
}
