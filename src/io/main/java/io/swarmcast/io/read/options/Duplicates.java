package io.swarmcast.io.read.options;

/** What a second row for one series and time means. */
public enum Duplicates {
  REFUSE,
  LAST,
  FIRST;

  /** The one of two rows that stays, by their positions in the table. */
  public int keep(int one, int other) {
    return this == FIRST ? Math.min(one, other) : Math.max(one, other);
  }
}
