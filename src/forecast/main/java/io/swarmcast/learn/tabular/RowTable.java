package io.swarmcast.learn.tabular;

import io.swarmcast.core.SharedValue;
import java.util.List;
import java.util.stream.Stream;

/** Weighted rows with one target each. No value is missing. */
public record RowTable(float[][] inputs, float[] targets, float[] weights) implements SharedValue {
  public static RowTable concat(List<RowTable> parts) {
    float[][] inputs =
        parts.stream().flatMap(part -> Stream.of(part.inputs)).toArray(float[][]::new);
    RowTable all = new RowTable(inputs, new float[inputs.length], new float[inputs.length]);
    int at = 0;
    for (RowTable part : parts) {
      System.arraycopy(part.targets, 0, all.targets, at, part.rows());
      System.arraycopy(part.weights, 0, all.weights, at, part.rows());
      at += part.rows();
    }
    return all;
  }

  public int rows() {
    return inputs.length;
  }

  public int columns() {
    return inputs[0].length;
  }
}
