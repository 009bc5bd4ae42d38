package io.swarmcast.core;

import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Small pieces of wording that messages share. Nothing here depends on the machine's locale. */
public final class Text {
  private static final int MAX_QUOTE_LENGTH = 60;

  private Text() {}

  public static String format(String pattern, @Nullable Object... values) {
    return String.format(Locale.ROOT, pattern, values);
  }

  /** Users' text inside a message: quoted, shortened and unable to steer a terminal. */
  public static String quote(String text) {
    boolean cut = text.codePointCount(0, text.length()) > MAX_QUOTE_LENGTH;
    String shown =
        cut ? text.substring(0, text.offsetByCodePoints(0, MAX_QUOTE_LENGTH)) + "..." : text;
    return '"' + printable(shown) + '"';
  }

  /** Writes control characters as escapes. */
  public static String printable(String text) {
    StringBuilder out = new StringBuilder();
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (Character.isISOControl(c)) {
        out.append(c == '\n' ? "\\n" : c == '\t' ? "\\t" : format("\\u%04x", (int) c));
      } else {
        out.append(c);
      }
    }
    return out.toString();
  }

  /** "1 gap", "2 gaps", "1,000 series". */
  public static String count(long amount, String noun) {
    return format("%,d %s%s", amount, noun, amount == 1 || noun.endsWith("s") ? "" : "s");
  }

  /** The first few items, and how many more there are. */
  public static String some(Collection<?> items, int most) {
    String shown =
        items.stream().limit(most).map(String::valueOf).collect(Collectors.joining(", "));
    return items.size() > most ? format("%s and %,d more", shown, items.size() - most) : shown;
  }

  /** The known name that is the fewest edits away from a mistyped one. */
  public static String nearest(String typed, Collection<String> known) {
    String start = typed.substring(0, Math.min(typed.length(), MAX_QUOTE_LENGTH));
    return known.stream()
        .sorted()
        .min(Comparator.comparingInt(name -> distance(start, name)))
        .orElseThrow();
  }

  /** The nearest name, if it is near enough for a slip of the hand or an abbreviation. */
  public static Optional<String> mistyped(String typed, Collection<String> known) {
    return Optional.of(nearest(typed, known))
        .filter(name -> name.startsWith(typed) || distance(typed, name) <= 2);
  }

  /** A dotted name is also near to its last part, since people leave the section out. */
  private static int distance(String typed, String name) {
    String lastPart = name.substring(name.lastIndexOf('.') + 1);
    return Math.min(edits(typed, name), 1 + edits(typed, lastPart));
  }

  private static int edits(String from, String to) {
    int[] row = IntStream.rangeClosed(0, to.length()).toArray();
    for (int i = 1; i <= from.length(); i++) {
      int diagonal = row[0];
      row[0] = i;
      for (int j = 1; j <= to.length(); j++) {
        int replaced = diagonal + (from.charAt(i - 1) == to.charAt(j - 1) ? 0 : 1);
        diagonal = row[j];
        row[j] = Math.min(replaced, 1 + Math.min(row[j], row[j - 1]));
      }
    }
    return row[to.length()];
  }

  /** A message as it stands inside another: without its last full stop. */
  public static String clause(String sentence) {
    return sentence.endsWith(".") ? sentence.substring(0, sentence.length() - 1) : sentence;
  }
}
