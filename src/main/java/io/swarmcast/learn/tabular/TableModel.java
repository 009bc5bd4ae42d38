package io.swarmcast.learn.tabular;

import java.util.stream.Stream;

/** A function from one row to the middle of its target. */
public sealed interface TableModel permits Forest, QuantileNet {
  /** The median alone, or the median and then the first and the ninth decile. */
  double[] predict(float[] row);

  /** The same for several rows, which may be quicker together. */
  default double[][] predict(float[][] rows) {
    return Stream.of(rows).map(this::predict).toArray(double[][]::new);
  }
}
