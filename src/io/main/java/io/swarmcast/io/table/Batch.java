package io.swarmcast.io.table;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Some consecutive rows of a table, held by column. */
public final class Batch {
  /** In values and characters, so that neither a wide table nor long texts fill the heap. */
  public static final int FULL_SIZE = 1 << 14;

  private final List<Field> fields;
  private final List<Vector> columns;
  private long size;

  /** An empty one, to be filled by {@link #add}. */
  public Batch(List<Field> fields) {
    this(
        fields,
        fields.stream().<Vector>map(field -> new Vector.Listed(new ArrayList<>())).toList());
  }

  /** From whole columns of one length. */
  public Batch(List<Field> fields, List<Vector> columns) {
    this.fields = fields;
    this.columns = columns;
  }

  /** Appends a value of the column's type, or null for a missing one. */
  public void add(int column, @Nullable Object value) {
    if (value != null && !fields.get(column).type().valueClass.isInstance(value)) {
      throw new IllegalArgumentException(fields.get(column) + " cannot hold a " + value.getClass());
    }
    ((Vector.Listed) columns.get(column)).values().add(value);
    size += value instanceof String text ? 1 + text.length() : 1;
  }

  /** True once it should be handed on. */
  public boolean isFull() {
    return size >= FULL_SIZE;
  }

  public int rows() {
    return columns.isEmpty() ? 0 : columns.get(0).size();
  }

  public List<Vector> columns() {
    return columns;
  }

  public List<@Nullable Object> row(int row) {
    List<@Nullable Object> values = new ArrayList<>(columns.size());
    columns.forEach(column -> values.add(column.get(row)));
    return values;
  }
}
