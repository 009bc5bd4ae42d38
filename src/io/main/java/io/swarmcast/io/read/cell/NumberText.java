package io.swarmcast.io.read.cell;

import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads one cell as a number, under a given decimal mark. */
public final class NumberText {
  /**
   * Ends a cell that is one of the user's marks for a missing value. It is invisible, and names and
   * ids lose it.
   */
  public static final char DECLARED_MISSING = '\u2063';

  private static final int LONGEST = 400;
  private static final Set<String> MISSING =
      Set.of(
          "",
          "na",
          "n/a",
          "n.a.",
          "n.a",
          "nan",
          "-nan",
          "null",
          "none",
          "nil",
          "missing",
          "nd",
          "n/d",
          "n.d.",
          "k.a.",
          "<na>",
          "(na)",
          "\\n",
          "-",
          "--",
          "---",
          "–",
          "—",
          ".",
          "..",
          "...",
          "…",
          "?",
          ":",
          "#n/a",
          "#na",
          "#nv",
          "#div/0!",
          "#value!",
          "#ref!",
          "#num!",
          "#null!",
          "#name?",
          "....",
          "n/e",
          "n.e.",
          "n.v.",
          "n/v",
          "n.r.",
          "n/r",
          "not available",
          "no data",
          "nodata",
          "not applicable",
          "not reported",
          "unavailable",
          "suppressed",
          "no value",
          "#missing");

  /**
   * Stars, and the agencies' letters for a figure that is withheld: {@code : c}, {@code (D)} and
   * {@code [x]}.
   */
  private static final Pattern WITHHELD =
      Pattern.compile("\\*+|-{4,}|(?::|\\.\\.) ?@?[a-z]{1,3}|\\([a-z]\\)|\\[[a-z]]");

  private static final String SPACES = " \u00A0\u202F\u2009";
  private static final String CURRENCY =
      "(?:(?:US|AU|CA|NZ|HK|[ACRS])?\\p{Sc}|USD|EUR|GBP|CHF|JPY|CNY|INR|CAD|AUD|BRL|SEK|NOK|DKK|PLN|CZK|HUF|RUB|VND|kr\\.?|zł|Kč|Ft|Fr\\.|Rs\\.?|руб\\.?)";
  private static final String GAP = "[" + SPACES + "]*";
  private static final String BEFORE =
      "(?<before>[-+−–(]?" + GAP + "(?:" + CURRENCY + GAP + "[-+−–(]?)?)";
  private static final String DIGITS = "(?<digits>[\\d.,](?:[\\d.,'’" + SPACES + "]*[\\d.,])?)";
  private static final String AFTER =
      "(?<after>[-)]?" + GAP + "(?:(?:" + CURRENCY + "|%)" + GAP + "[-)]?)?)";

  /** Signs, a currency and brackets may stand around the digits in any usual order. */
  private static final Pattern DRESSED =
      Pattern.compile(BEFORE + GAP + DIGITS + "(?<exponent>[eE][-+]?\\d{1,4})?" + GAP + AFTER);

  /** Groups of three; or of two before the last, as in India. */
  private static final Pattern GROUPED =
      Pattern.compile("[1-9]\\d{0,2}(?:_\\d{3})+|[1-9]\\d?(?:_\\d{2})+_\\d{3}");

  private NumberText() {}

  public static boolean isMissing(String cell) {
    if (cell.isEmpty() || cell.charAt(cell.length() - 1) == DECLARED_MISSING) {
      return true;
    }
    if (cell.length() > 14 || Character.isDigit(cell.charAt(0))) {
      return false;
    }
    String lower = FullWidth.narrowed(cell).toLowerCase(Locale.ROOT);
    return MISSING.contains(lower)
        || ("*-:.([".indexOf(cell.charAt(0)) >= 0 && WITHHELD.matcher(lower).matches());
  }

  public static String undeclared(String cell) {
    return cell.indexOf(DECLARED_MISSING) < 0 ? cell : cell.substring(0, cell.length() - 1);
  }

  public static boolean isNumber(String cell) {
    return parse(cell, DecimalMark.POINT).isPresent() || parse(cell, DecimalMark.COMMA).isPresent();
  }

  /** True for digits with at most a minus before them and one decimal mark among them. */
  static boolean isPlain(String cell, DecimalMark decimal) {
    int marks = 0;
    int digits = 0;
    for (int i = cell.startsWith("-") ? 1 : 0; i < cell.length(); i++) {
      char c = cell.charAt(i);
      if (c >= '0' && c <= '9') {
        digits++;
      } else if (c != decimal.mark || ++marks > 1) {
        return false;
      }
    }
    return digits > 0;
  }

  /** Empty if the cell is no finite number under this mark. */
  public static OptionalDouble parse(String written, DecimalMark decimal) {
    String cell = FullWidth.narrowed(written);
    if (cell.length() > LONGEST) {
      return OptionalDouble.empty();
    }
    if (isPlain(cell, decimal)) {
      return finite(Double.parseDouble(cell.replace(decimal.mark, '.')));
    }
    Matcher parts = DRESSED.matcher(cell);
    if (joinsDigits(cell) || !parts.matches()) {
      return OptionalDouble.empty();
    }
    String signs =
        (parts.group("before") + parts.group("after"))
            .replaceAll("[−–]", "-")
            .replaceAll("[^-+()]", "");
    String digits = plainDigits(parts.group("digits"), decimal);
    if (digits == null || !List.of("", "+", "-", "()").contains(signs)) {
      return OptionalDouble.empty();
    }
    double size = Double.parseDouble(digits + Objects.toString(parts.group("exponent"), ""));
    return finite(signs.isEmpty() || signs.equals("+") ? size : -size);
  }

  /** True for a date's sign between two digits, which spares most such cells the slow pattern. */
  private static boolean joinsDigits(String cell) {
    for (int at = 1; at < cell.length() - 1; at++) {
      char c = cell.charAt(at);
      if ((c == '-' || c == '/' || c == ':')
          && Character.isDigit(cell.charAt(at - 1))
          && Character.isDigit(cell.charAt(at + 1))) {
        return true;
      }
    }
    return false;
  }

  private static @Nullable String plainDigits(String digits, DecimalMark decimal) {
    int markAt = digits.indexOf(decimal.mark);
    String whole =
        (markAt < 0 ? digits : digits.substring(0, markAt))
            .replace(decimal.grouping, '_')
            .replaceAll("['’" + SPACES + "]", "_");
    if (whole.contains("_") && !GROUPED.matcher(whole).matches()) {
      return null;
    }
    String plain = whole.replace("_", "") + "." + (markAt < 0 ? "" : digits.substring(markAt + 1));
    return isPlain(plain, DecimalMark.POINT) ? plain : null;
  }

  private static OptionalDouble finite(double value) {
    return Double.isFinite(value) ? OptionalDouble.of(value) : OptionalDouble.empty();
  }
}
