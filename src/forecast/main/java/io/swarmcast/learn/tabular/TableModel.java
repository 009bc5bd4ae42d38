package io.swarmcast.learn.tabular;

/** A fitted model that maps a row of features to the median of its target. */
public sealed interface TableModel permits Forest, QuantileNet {
  /**
   * For each row: the median alone, or some quantiles in order, with the median in their middle.
   */
  double[][] predict(float[][] rows);
}
