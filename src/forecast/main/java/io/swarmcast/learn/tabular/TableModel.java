package io.swarmcast.learn.tabular;

/** A fitted model that maps a row of features to the median of its target. */
public sealed interface TableModel permits Forest, QuantileNet {
  /** For each row: the median alone, or the median and then the first and the ninth decile. */
  double[][] predict(float[][] rows);
}
