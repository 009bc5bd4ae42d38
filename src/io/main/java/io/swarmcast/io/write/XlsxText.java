package io.swarmcast.io.write;

import io.swarmcast.core.Text;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A workbook's escapes, such as {@code _x0001_}, for the characters that XML cannot hold. */
public final class XlsxText {
  /** A return would become a line feed, and text that looks like an escape would be read as one. */
  private static final Pattern UNSAFE =
      Pattern.compile("[\\x00-\\x08\\x0B-\\x1F\\uFFFE\\uFFFF\\p{Cs}]|_(?=x\\p{XDigit}{4})");

  private static final Pattern ESCAPE = Pattern.compile("_x(\\p{XDigit}{4})_");

  private XlsxText() {}

  public static String escaped(String text) {
    return UNSAFE
        .matcher(text)
        .replaceAll(found -> Text.format("_x%04X_", (int) found.group().charAt(0)));
  }

  public static String unescaped(String text) {
    return !text.contains("_x")
        ? text
        : ESCAPE
            .matcher(text)
            .replaceAll(
                found ->
                    Matcher.quoteReplacement(
                        Character.toString(Integer.parseInt(found.group(1), 16))));
  }
}
