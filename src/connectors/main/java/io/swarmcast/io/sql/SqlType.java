package io.swarmcast.io.sql;

import io.swarmcast.io.table.Field;
import io.swarmcast.io.write.ColumnType;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.sql.Types;
import java.util.Locale;

/** What a database's column holds, as far as reading and writing care. */
enum SqlType {
  TEXT,
  INTEGER,
  REAL,
  DOUBLE,
  DECIMAL,
  BOOLEAN,
  DATE,
  CLOCK_TIME,
  INSTANT,
  OTHER;

  static SqlType of(ResultSetMetaData columns, int column) throws SQLException {
    // Drivers report some types under another's number.
    String name = String.valueOf(columns.getColumnTypeName(column)).toUpperCase(Locale.ROOT);
    if (name.matches("TIMESTAMPTZ|TIMESTAMP.* WITH (LOCAL )?TIME ZONE|DATETIMEOFFSET")) {
      return INSTANT;
    }
    if (name.matches("TIMESTAMP_(S|MS|NS)|DATETIME")) {
      return CLOCK_TIME;
    }
    if (name.matches("U?HUGEINT|UBIGINT|BIGINT UNSIGNED")) {
      return DECIMAL;
    }
    if (name.matches("U(TINYINT|SMALLINT|INTEGER)")) {
      return INTEGER;
    }
    return switch (columns.getColumnType(column)) {
      case Types.CHAR,
          Types.VARCHAR,
          Types.LONGVARCHAR,
          Types.NCHAR,
          Types.NVARCHAR,
          Types.LONGNVARCHAR,
          Types.CLOB,
          Types.NCLOB ->
          TEXT;
      case Types.TINYINT, Types.SMALLINT, Types.INTEGER, Types.BIGINT -> INTEGER;
      case Types.REAL -> REAL;
      case Types.FLOAT, Types.DOUBLE -> DOUBLE;
      case Types.NUMERIC, Types.DECIMAL -> DECIMAL;
      case Types.BIT, Types.BOOLEAN -> BOOLEAN;
      case Types.DATE -> DATE;
      case Types.TIMESTAMP -> CLOCK_TIME;
      case Types.TIMESTAMP_WITH_TIMEZONE -> INSTANT;
      default -> OTHER;
    };
  }

  Field.Type asField() {
    return switch (this) {
      case TEXT, BOOLEAN, OTHER -> Field.Type.TEXT;
      case INTEGER -> Field.Type.INTEGER;
      case REAL, DOUBLE -> Field.Type.DOUBLE;
      case DECIMAL -> Field.Type.DECIMAL;
      case DATE, CLOCK_TIME, INSTANT -> Field.Type.TIMESTAMP;
    };
  }

  /**
   * True if results of a type can go here. An id is text, and may go where the user keeps such ids.
   */
  boolean takes(ColumnType type, Dialect dialect) {
    return switch (type) {
      case TEXT -> this == TEXT || this == INTEGER;
      case NUMBER -> this == DOUBLE || this == REAL || this == DECIMAL;
      case INDEX -> this == INTEGER || this == DECIMAL || this == TEXT;
      case DATE -> this == DATE || this == CLOCK_TIME || this == TEXT;
      case CLOCK_TIME -> this == CLOCK_TIME || this == TEXT;
      case INSTANT ->
          this == INSTANT
              || this == TEXT
              || (this == CLOCK_TIME && (dialect == Dialect.MARIADB || dialect == Dialect.SQLITE));
    };
  }
}
