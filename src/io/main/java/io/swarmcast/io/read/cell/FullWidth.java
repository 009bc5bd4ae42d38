package io.swarmcast.io.read.cell;

/** The full-width digits and signs of East Asian text. */
public final class FullWidth {
  private static final char FIRST = '\uFF01';
  private static final char LAST = '\uFF5E';

  private FullWidth() {}

  /** With their ASCII twins. Only numbers and times are read so; an id keeps its own characters. */
  public static String narrowed(String cell) {
    char[] narrow = null;
    for (int at = 0; at < cell.length(); at++) {
      char c = cell.charAt(at);
      if ((c >= FIRST && c <= LAST) || c == '\u3000') {
        narrow = narrow == null ? cell.toCharArray() : narrow;
        narrow[at] = c == '\u3000' ? ' ' : (char) (c - FIRST + '!');
      }
    }
    return narrow == null ? cell : new String(narrow);
  }
}
