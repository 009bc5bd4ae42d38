package io.swarmcast.learn.tabular;

/** A function from one row to the middle of its target. */
public sealed interface TableModel permits Forest, QuantileNet {
  /** The median alone, or the median and then the first and the ninth decile. */
  double[] predict(float[] row);
}
