package io.swarmcast.io.read.layout;

import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Recognises the rows and columns that a pivot table adds as sums, by their names. A plain "Total"
 * may be a series that the user wants, and is kept.
 */
final class Subtotals {
  private static final Pattern GRAND =
      Pattern.compile(
          "(?i)grand total|sub-?total|gesamtergebnis|total g[eé]n[eé]ral|totale complessivo|eindtotaal");
  private static final Pattern OF_A_GROUP =
      Pattern.compile("(?i)(.+) (?:total|ergebnis)(?: .*|/.*)?");

  private Subtotals() {}

  /** "East Total" is one only beside other names that start with "East". */
  static boolean names(String name, List<String> all) {
    Matcher group = OF_A_GROUP.matcher(name);
    if (all.size() > 1 && GRAND.matcher(name).lookingAt()) {
      return true;
    }
    Predicate<String> inGroup =
        other -> other.startsWith(group.group(1) + " ") || other.startsWith(group.group(1) + "/");
    return group.matches() && all.stream().filter(inGroup).limit(3).count() == 3;
  }
}
