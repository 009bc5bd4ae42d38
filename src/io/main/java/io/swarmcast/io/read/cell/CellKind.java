package io.swarmcast.io.read.cell;

/** What a cell looks like on its own. */
public enum CellKind {
  /** Empty, or a mark for a missing value. */
  MISSING,
  NUMBER,
  /** Shaped like a date that is no number; it may still name a day that does not exist. */
  DATE,
  TEXT;

  /** Of a text, or of a typed number or time. */
  public static CellKind of(Object value) {
    if (!(value instanceof String cell)) {
      return value instanceof Number ? NUMBER : DATE;
    }
    if (NumberText.isMissing(cell)) {
      return MISSING;
    }
    if (TimeText.isIsoDate(cell)) {
      return DATE;
    }
    if (NumberText.isNumber(cell)) {
      return NUMBER;
    }
    return TimeText.parse(cell) != null ? DATE : MarkedNumbers.isSurelyOne(cell) ? NUMBER : TEXT;
  }

  /** True if a column of values may hold it. */
  public boolean isValue() {
    return this == NUMBER || this == MISSING;
  }
}
