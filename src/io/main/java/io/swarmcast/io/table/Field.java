package io.swarmcast.io.table;

import java.math.BigDecimal;
import java.time.ZoneId;
import org.jspecify.annotations.Nullable;

/**
 * The name and the type of a column. The name is empty for a column that has none.
 *
 * @param zone where its times were taken, if the source says so. Their offsets alone cannot tell
 *     when the clocks change next
 */
public record Field(String name, Type type, @Nullable ZoneId zone) {
  public Field(String name, Type type) {
    this(name, type, null);
  }

  /** What a column holds. Only text is guessed at; any other value is taken as it is. */
  public enum Type {
    TEXT(String.class),
    INTEGER(Long.class),
    DOUBLE(Double.class),
    DECIMAL(BigDecimal.class),
    TIMESTAMP(Timestamp.class),
    /** Each value has its own type among those above, as in SQLite. */
    ANY(Object.class);

    final Class<?> valueClass;

    Type(Class<?> valueClass) {
      this.valueClass = valueClass;
    }

    public boolean isNumber() {
      return this == INTEGER || this == DOUBLE || this == DECIMAL;
    }
  }
}
