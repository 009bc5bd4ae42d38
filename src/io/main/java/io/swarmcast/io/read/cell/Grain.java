package io.swarmcast.io.read.cell;

import java.util.Locale;
import java.util.regex.Pattern;

/**
 * The length of a period, as its text shows it: 2024, 2024-Q1 or 2024-03. The coarsest comes first.
 */
public enum Grain {
  YEAR,
  /** A thirteenth month or a fifth quarter, under which agencies give a year's mean. */
  YEARLY_FIGURE,
  HALF,
  QUARTER,
  MONTH,
  OTHER;

  private static final Pattern YEARLY =
      Pattern.compile(
          "(?i)\\d{4}[-/. ]?(M?13|Q0?5|S0?3|A0?1|ann(ual)?\\.?( av\\w*\\.?| mean)?|year|yr|jahr|avg|average|mean|total)");
  private static final Pattern DIGITS = Pattern.compile("\\d+");
  private static final Pattern LETTERS = Pattern.compile("[^\\p{L}]");

  public static Grain of(String written) {
    String cell = FullWidth.narrowed(written);
    if (cell.length() > 24 || TimeText.isIsoDate(cell)) {
      return OTHER;
    }
    if (cell.length() == 4 && cell.matches("(1[6-9]|2[01])\\d\\d")) {
      return YEAR;
    }
    if (TimeText.isIsoMonth(cell) || TimeText.isDigits(cell)) {
      return TimeText.isIsoMonth(cell) ? MONTH : OTHER;
    }
    if (YEARLY.matcher(cell).matches() && !cell.matches("\\d+|\\d{4}\\.13|2012[-/]13")) {
      return YEARLY_FIGURE;
    }
    TimeText text = TimeText.parse(cell);
    if (text == null || text.shape() != TimeText.Shape.YEAR_MONTH_DAY) {
      return OTHER;
    }
    long numbers = DIGITS.matcher(cell).results().count();
    String word = LETTERS.matcher(cell).replaceAll("").toLowerCase(Locale.ROOT);
    if (numbers > (MonthNames.month(word) > 0 ? 1 : 2)) {
      return OTHER;
    }
    return word.matches("[hs]") ? HALF : word.matches("q.*|[tk]") ? QUARTER : MONTH;
  }
}
