package io.swarmcast.io.write;

import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.temporal.ChronoField;
import java.time.temporal.Temporal;
import java.util.Set;

/** What a column of an {@link OutputTable} holds. */
public enum ColumnType {
  TEXT,
  NUMBER,
  /** The times of a series without dates, which are whole numbers. */
  INDEX,
  DATE,
  /** A date and a time of day, without a zone. */
  CLOCK_TIME,
  /** A date and a time of day, with an offset from UTC. */
  INSTANT;

  /** Spreadsheets and most readers of Parquet know no later one. */
  private static final int LAST_YEAR = 9_999;

  /** The type of a cell of an {@link OutputRow}. */
  public static ColumnType of(Object cell) {
    if (cell instanceof Temporal time) {
      int year = time.get(ChronoField.YEAR);
      if (year < 0 || year > LAST_YEAR) {
        return TEXT;
      }
      return cell instanceof LocalDate
          ? DATE
          : cell instanceof LocalDateTime ? CLOCK_TIME : INSTANT;
    }
    return cell instanceof Double ? NUMBER : cell instanceof Long ? INDEX : TEXT;
  }

  /** The type that holds cells of all these types. A column without any cells is of numbers. */
  public static ColumnType common(Set<ColumnType> types) {
    if (types.size() <= 1) {
      return types.stream().findAny().orElse(NUMBER);
    }
    return types.equals(Set.of(DATE, CLOCK_TIME)) ? CLOCK_TIME : TEXT;
  }
}
