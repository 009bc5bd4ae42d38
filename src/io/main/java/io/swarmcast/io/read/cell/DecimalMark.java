package io.swarmcast.io.read.cell;

import java.util.Locale;

/** The mark before a number's fraction. The other of the two then groups thousands. */
public enum DecimalMark {
  POINT('.', ','),
  COMMA(',', '.');

  final char mark;
  final char grouping;

  DecimalMark(char mark, char grouping) {
    this.mark = mark;
    this.grouping = grouping;
  }

  public static DecimalMark named(String name) {
    return name.matches("(?i),|comma") ? COMMA : POINT;
  }

  public String word() {
    return name().toLowerCase(Locale.ROOT);
  }
}
