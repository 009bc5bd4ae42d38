package io.swarmcast.io.read.cell;

import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The order of day, month and year in a date of three numbers. */
public enum DateOrder {
  DAY_FIRST,
  MONTH_FIRST,
  YEAR_FIRST;

  /** As {@code --date-format} takes it. */
  public String word() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  public static @Nullable DateOrder named(String text) {
    return switch (text.toLowerCase(Locale.ROOT)) {
      case "day-first", "dayfirst", "dmy" -> DAY_FIRST;
      case "month-first", "monthfirst", "mdy" -> MONTH_FIRST;
      case "year-first", "yearfirst", "ymd" -> YEAR_FIRST;
      default -> null;
    };
  }
}
