package io.swarmcast.series;

import io.swarmcast.core.RefusedException;
import io.swarmcast.core.Text;
import java.time.LocalDate;
import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The distance between two values. A week is 7 days and a year is 12 months. */
public record Frequency(Unit unit, long count) {
  /** The units that cannot be written as one another. */
  public enum Unit {
    SECOND,
    DAY,
    BUSINESS_DAY,
    MONTH
  }

  private record Name(Unit unit, long count, String noun, String adjective, String aliases) {}

  /** Within a unit, the largest comes first. */
  private static final List<Name> NAMES =
      List.of(
          new Name(Unit.MONTH, 12, "year", "yearly", "y|ys|ye|a|annual|annually"),
          new Name(Unit.MONTH, 3, "quarter", "quarterly", "q|qs|qe"),
          new Name(Unit.MONTH, 1, "month", "monthly", "m|ms|me|mo"),
          new Name(Unit.DAY, 7, "week", "weekly", "w"),
          new Name(Unit.DAY, 1, "day", "daily", "d"),
          new Name(
              Unit.BUSINESS_DAY,
              1,
              "business day",
              "business days",
              "b|business|business daily|weekdays"),
          new Name(Unit.SECOND, 3_600, "hour", "hourly", "h"),
          new Name(Unit.SECOND, 60, "minute", "every minute", "min|mins|minutely|t"),
          new Name(Unit.SECOND, 1, "second", "every second", "s|sec|secondly"));

  private static final Pattern FORM = Pattern.compile("(?:every )?([1-9]\\d{0,4})? ?([a-z ]+)");

  /** Reads "monthly", "15min", "2 weeks" and the like; {@code place} starts the error message. */
  public static Frequency parse(String text, String place) {
    String plain =
        text.strip()
            .toLowerCase(Locale.ROOT)
            .replaceAll("(?<=.)[_-]", " ")
            .replace("half hourly", "30min")
            .replace("half yearly", "6 months");
    Matcher form = FORM.matcher(plain);
    if (form.matches()) {
      long times = form.group(1) == null ? 1 : Long.parseLong(form.group(1));
      for (Name name : NAMES) {
        if (form.group(2).matches(name.noun + "s?|" + name.adjective + "|" + name.aliases)) {
          long count = times * name.count;
          return name.unit == Unit.SECOND && count % Calendar.SECONDS_A_DAY == 0
              ? new Frequency(Unit.DAY, count / Calendar.SECONDS_A_DAY)
              : new Frequency(name.unit, count);
        }
      }
    }
    throw RefusedException.of(
        "%s: %s is not a frequency. Give yearly, quarterly, monthly, weekly, daily, business-days, hourly, or a count and a unit such as 15min or 2w.",
        place, Text.quote(text));
  }

  /** The calendar of values that have this frequency but no dates. */
  public Calendar undated() {
    List<Integer> seasons = Timeline.starting(LocalDate.EPOCH.atStartOfDay(), this).seasons();
    return new Calendar.Index(seasons.isEmpty() ? List.of(1) : seasons);
  }

  @Override
  public String toString() {
    Predicate<Name> fits = name -> name.unit == unit && count % name.count == 0;
    Name name = NAMES.stream().filter(fits).findFirst().orElseThrow();
    return count == name.count
        ? name.adjective
        : "every " + count / name.count + " " + name.noun + "s";
  }
}
