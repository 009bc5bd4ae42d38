package io.swarmcast.io.table;

import java.math.BigDecimal;

/** The name and the type of a column. The name is empty for a column that has none. */
public record Field(String name, Type type) {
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
