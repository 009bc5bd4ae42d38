package io.swarmcast.io.read.cell;

import java.text.Normalizer;
import java.util.regex.Pattern;

/** Takes out of a text what nobody sees, so that cells and ids that look the same are the same. */
public final class Invisibles {
  private static final Pattern INVISIBLE =
      Pattern.compile("[\\u00AD\\u200B\\u200E\\u200F\\u2060\\u2063\\uFEFF]");
  private static final Pattern SPACE = Pattern.compile("\\p{Zs}");

  private Invisibles() {}

  /** Also takes off the no-break and zero-width spaces that web pages leave behind. */
  public static String trim(String cell) {
    int from = 0;
    int to = cell.length();
    while (from < to && isSpace(cell.charAt(from))) {
      from++;
    }
    while (to > from && isSpace(cell.charAt(to - 1))) {
      to--;
    }
    return cell.substring(from, to);
  }

  private static boolean isSpace(char c) {
    return c <= ' ' || (c >= 0x80 && (Character.isSpaceChar(c) || c == '\u200B' || c == '\uFEFF'));
  }

  /** Composed, with plain spaces, and without what is invisible. */
  public static String canonical(String id) {
    return id.chars().allMatch(c -> c < 0x80)
        ? id
        : Normalizer.normalize(
            SPACE.matcher(INVISIBLE.matcher(id).replaceAll("")).replaceAll(" "),
            Normalizer.Form.NFC);
  }
}
