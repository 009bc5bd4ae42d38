package io.swarmcast.model;

import io.swarmcast.learn.Regressor;
import io.swarmcast.search.Segment;

/** A regressor whose outputs are the steps of one segment. */
public record SegmentModel(Segment segment, Regressor regressor) {
  public double[] predict(double[] inputs) {
    return regressor.predict(inputs);
  }
}
