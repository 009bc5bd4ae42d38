package io.swarmcast.io.table;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** One column of a {@link Batch}. The compact kinds spare a large table an object for each cell. */
public sealed interface Vector {
  int size();

  /** Null for a missing value. */
  @Nullable Object get(int row);

  /** Values of any type, one by one. */
  record Listed(List<@Nullable Object> values) implements Vector {
    @Override
    public int size() {
      return values.size();
    }

    @Override
    public @Nullable Object get(int row) {
      return values.get(row);
    }
  }

  /** Doubles, with NaN for a missing one. */
  record Doubles(double[] values) implements Vector {
    @Override
    public int size() {
      return values.length;
    }

    @Override
    public @Nullable Object get(int row) {
      return Double.isNaN(values[row]) ? null : values[row];
    }
  }

  /** Positions in a dictionary, which the next batches may share; -1 for a missing value. */
  record Coded(Vector dictionary, int[] positions) implements Vector {
    @Override
    public int size() {
      return positions.length;
    }

    @Override
    public @Nullable Object get(int row) {
      return positions[row] < 0 ? null : dictionary.get(positions[row]);
    }
  }
}
