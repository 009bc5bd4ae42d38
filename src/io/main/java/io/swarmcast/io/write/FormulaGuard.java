package io.swarmcast.io.write;

import java.util.regex.Pattern;

/** Keeps a spreadsheet from running a text cell of a CSV file as a formula. */
public final class FormulaGuard {
  private static final Pattern RISKY = Pattern.compile("'*[=+\\-@\\t\\r]");
  private static final Pattern PLAIN_NUMBER =
      Pattern.compile("[+-]?(\\d+\\.?\\d*|\\.\\d+)([eE][+-]?\\d+)?");

  private FormulaGuard() {}

  public static String add(String text) {
    return RISKY.matcher(text).lookingAt() && !PLAIN_NUMBER.matcher(text).matches()
        ? "'" + text
        : text;
  }

  public static String remove(String cell) {
    return cell.startsWith("'") && RISKY.matcher(cell).lookingAt() ? cell.substring(1) : cell;
  }
}
