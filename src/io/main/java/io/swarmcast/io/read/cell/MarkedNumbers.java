package io.swarmcast.io.read.cell;

import io.swarmcast.core.Decimals;
import io.swarmcast.core.Text;
import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BiConsumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Numbers with something after them: a flag such as {@code 4172 b} or {@code 10.4*}, or a multiple
 * such as {@code 30.01K}. The whole column decides which a letter is.
 */
public final class MarkedNumbers {
  private static final String WORDS = "bn|Bn|mn|Mio\\.?|Mrd\\.?|Tsd\\.?|thousand|million|billion";

  /** The small letters are Eurostat's flags; none of them spells a usual unit. */
  private static final Pattern MARKED =
      Pattern.compile(
          "(?<number>.*?[\\d%)])(?<gap>[ \u00A0]?)(?<mark>[*#†‡]{1,3}|\\(\\p{L}{1,2}\\)|\\[\\p{L}{1,2}]|"
              + WORDS
              + "|[A-Zkm]|[bcdefinprsuvz]{1,3})");

  private static final Pattern SURE = Pattern.compile("[*#†‡(\\[].*|" + WORDS);

  private record Marked(String number, boolean attached, String mark) {
    int power() {
      return switch (mark.toLowerCase(Locale.ROOT).replace(".", "")) {
        case "k", "tsd", "thousand" -> 3;
        case "m", "mn", "mio", "million" -> 6;
        case "b", "bn", "mrd", "billion" -> 9;
        case "t" -> 12;
        default -> 0;
      };
    }

    boolean isMultiple() {
      return power() > 0 && (mark.length() > 1 || (attached && "KkMBT".contains(mark)));
    }

    boolean isFlag() {
      return (power() == 0 && SURE.matcher(mark).matches())
          || (attached ? mark.matches("[perPER]") : !mark.matches("[KkMmT]"));
    }
  }

  /** Once a multiple has been seen, any letter that could be one is. */
  private boolean hasMultiples;

  private final Set<String> flags = new TreeSet<>();

  private static @Nullable Marked split(String cell) {
    if (cell.length() < 2
        || cell.length() > 40
        || Character.isDigit(cell.charAt(cell.length() - 1))) {
      return null;
    }
    Matcher parts = MARKED.matcher(FullWidth.narrowed(cell));
    return parts.matches() && NumberText.isNumber(parts.group("number"))
        ? new Marked(parts.group("number"), parts.group("gap").isEmpty(), parts.group("mark"))
        : null;
  }

  /** False for what may as well be a code, such as {@code 12B} or {@code 7 A}. */
  static boolean isSurelyOne(String cell) {
    Marked marked = split(cell);
    return marked != null
        && (SURE.matcher(marked.mark).matches()
            || (!marked.attached && marked.mark.matches("[a-z]+") && marked.isFlag())
            || (!marked.number.matches("\\d+") && (marked.isMultiple() || marked.isFlag())));
  }

  /** True for amounts such as 30K and 2M, which unlike codes seldom recur. */
  public static boolean areMultiples(List<String> cells) {
    List<String> given = cells.stream().filter(cell -> !NumberText.isMissing(cell)).toList();
    return given.stream()
            .allMatch(
                cell ->
                    NumberText.isNumber(cell)
                        || (split(cell) != null && cell.matches(".*\\d[KkMB]")))
        && given.stream().anyMatch(cell -> cell.matches(".*[KkM]"))
        && 3 * given.stream().distinct().count() > given.size();
  }

  /** The cell without its mark, of which it takes note. */
  public String unmarked(String cell) {
    Marked marked = split(cell);
    hasMultiples |= marked != null && marked.isMultiple();
    return marked == null ? cell : marked.number;
  }

  /** Empty if it is no such number. Every cell must have been through {@link #unmarked}. */
  public OptionalDouble parse(String cell, DecimalMark decimal) {
    Marked marked = split(cell);
    OptionalDouble number =
        marked == null ? OptionalDouble.empty() : NumberText.parse(marked.number, decimal);
    if (marked == null || number.isEmpty()) {
      return OptionalDouble.empty();
    }
    if (hasMultiples && marked.power() > 0 && (marked.attached || !marked.mark.equals("b"))) {
      double value =
          new BigDecimal(Decimals.exact(number.getAsDouble()))
              .scaleByPowerOfTen(marked.power())
              .doubleValue();
      return Double.isFinite(value) ? OptionalDouble.of(value) : OptionalDouble.empty();
    }
    if (!marked.isFlag()) {
      return OptionalDouble.empty();
    }
    flags.add(Text.quote(marked.mark));
    return number;
  }

  /** Gives a topic and a remark for each kind of mark that was met. */
  public void describe(BiConsumer<String, String> notes) {
    if (hasMultiples) {
      notes.accept(
          "multiples",
          "Suffixes such as K, M and B were read as thousands, millions and billions.");
    }
    if (!flags.isEmpty()) {
      notes.accept(
          "flags",
          "Flags after values, such as "
              + Text.some(flags, 4)
              + ", were dropped, and the values kept.");
    }
  }
}
