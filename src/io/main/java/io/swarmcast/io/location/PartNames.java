package io.swarmcast.io.location;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.math.BigInteger;
import java.net.URLDecoder;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** What the path of a part says, by the conventions of Hive. */
public final class PartNames {
  private static final Pattern KEY = Pattern.compile("(?s)([^=]+)=(.*)");
  private static final Pattern ESCAPES = Pattern.compile("(?:%\\p{XDigit}{2})++");
  private static final String NO_VALUE = "__HIVE_DEFAULT_PARTITION__";

  private PartNames() {}

  /** Writers keep marks, checksums and unfinished work under such names. */
  public static boolean isHidden(String name) {
    return name.startsWith("_") || name.startsWith(".");
  }

  /**
   * From the folders below the location, and from the unbroken run of such folders that it ends in.
   */
  public static Map<String, String> keysOf(Location location, String below) {
    String address =
        location.isLocal()
            ? location.address().replace(File.separatorChar, '/')
            : location.address();
    List<String> above = List.of(address.replaceFirst("/+$", "").split("/+", -1));
    int end = above.size() - (below.isEmpty() ? 1 : 0);
    int start = end;
    while (start > 0 && KEY.matcher(above.get(start - 1)).matches()) {
      start--;
    }
    List<String> inside = List.of(below.split("/", -1));
    Map<String, String> keys = new LinkedHashMap<>();
    Stream.concat(above.subList(start, end).stream(), inside.stream().limit(inside.size() - 1L))
        .map(KEY::matcher)
        .filter(Matcher::matches)
        .forEach(
            folder ->
                keys.put(
                    unescaped(folder.group(1)),
                    folder.group(2).equals(NO_VALUE) ? "" : unescaped(folder.group(2))));
    return keys;
  }

  /** Unlike in a URL, a plus and a stray percent sign stand for themselves. */
  private static String unescaped(String text) {
    return ESCAPES
        .matcher(text)
        .replaceAll(run -> Matcher.quoteReplacement(URLDecoder.decode(run.group(), UTF_8)));
  }

  /** By name, with a run of digits as a number, so that month=9 comes before month=10. */
  static int compare(String one, String other) {
    for (int i = 0, j = 0; ; ) {
      if (i == one.length() || j == other.length()) {
        int longer = Boolean.compare(i < one.length(), j < other.length());
        return longer != 0 ? longer : one.compareTo(other);
      }
      int oneEnd = endOfDigits(one, i);
      int otherEnd = endOfDigits(other, j);
      boolean numbers = oneEnd > i && otherEnd > j;
      int order =
          numbers
              ? new BigInteger(one.substring(i, oneEnd))
                  .compareTo(new BigInteger(other.substring(j, otherEnd)))
              : Integer.compare(rank(one.charAt(i)), rank(other.charAt(j)));
      if (order != 0) {
        return order;
      }
      i = numbers ? oneEnd : i + 1;
      j = numbers ? otherEnd : j + 1;
    }
  }

  /** The folder "a" comes before "a b", as the id does. */
  private static int rank(char c) {
    return c == '/' ? -1 : c;
  }

  private static int endOfDigits(String text, int from) {
    int end = from;
    while (end < text.length() && text.charAt(end) >= '0' && text.charAt(end) <= '9') {
      end++;
    }
    return end;
  }
}
