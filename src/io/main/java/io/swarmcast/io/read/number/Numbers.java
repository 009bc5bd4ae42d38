package io.swarmcast.io.read.number;

import io.swarmcast.stats.Vectors;
import java.util.function.IntToDoubleFunction;

/** The values of a column that has been checked, with NaN for a missing one. */
public interface Numbers extends IntToDoubleFunction {
  default double[] at(int[] indices) {
    return Vectors.at(indices, this);
  }
}
