package io.swarmcast.features.tabular;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Takes the features of one row in order. It can keep their names too, so that each is named where
 * it is worked out.
 */
final class FeatureRow {
  private final @Nullable List<String> names;
  private float[] values = new float[64];
  private int size;

  FeatureRow(@Nullable List<String> names) {
    this.names = names;
  }

  void add(String name, double value) {
    add(name, "", value);
  }

  void add(String name, Object detail, double value) {
    if (size == values.length) {
      values = Arrays.copyOf(values, 2 * size);
    }
    values[size++] = (float) value;
    if (names != null) {
      names.add((name + " " + detail).strip());
    }
  }

  int size() {
    return size;
  }

  /** Drops the features after the first few, and returns the row that they were part of. */
  float[] take(int kept) {
    float[] row = Arrays.copyOf(values, size);
    size = kept;
    return row;
  }
}
