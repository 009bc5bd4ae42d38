package io.swarmcast.model;

import io.swarmcast.learn.Examples;
import io.swarmcast.learn.Regressor;
import io.swarmcast.search.Segment;

/**
 * A regressor whose outputs are the steps of one segment.
 *
 * @param columns the positions of the inputs that it sees
 */
public record SegmentModel(Segment segment, int[] columns, Regressor regressor) {
  public double[] predict(double[] inputs) {
    return regressor.predict(Examples.pick(inputs, columns));
  }
}
