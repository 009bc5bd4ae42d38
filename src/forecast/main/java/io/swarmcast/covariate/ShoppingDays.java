package io.swarmcast.covariate;

import io.swarmcast.series.Event;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.temporal.TemporalAdjusters;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** The days that move sales, though people work on them. */
final class ShoppingDays {
  static final Set<String> NAMES =
      Set.of(
          "valentines-day",
          "easter",
          "halloween",
          "black-friday",
          "cyber-monday",
          "christmas-eve",
          "new-years-eve",
          "mothers-day");
  private static final Set<String> ORTHODOX =
      Set.of("BG", "BY", "CY", "GE", "GR", "MD", "ME", "MK", "RO", "RS", "RU", "UA");
  private static final Set<String> MOTHERS_DAY_IN_MAY =
      Set.of(
          "AT", "AU", "BE", "BR", "CA", "CH", "CL", "CO", "CZ", "DE", "DK", "EE", "FI", "GR", "HR",
          "IT", "JP", "NL", "NZ", "PE", "SG", "SK", "TR", "US", "ZA");

  private ShoppingDays() {}

  static List<Event> of(String country, int year) {
    LocalDate easter = ORTHODOX.contains(country) ? orthodoxEaster(year) : westernEaster(year);
    LocalDate blackFriday = weekdayOfMonth(4, DayOfWeek.THURSDAY, year, 11).plusDays(1);
    List<Event> days = new ArrayList<>();
    days.add(Event.on("valentines-day", LocalDate.of(year, 2, 14)));
    days.add(Event.on("easter", easter));
    days.add(Event.on("halloween", LocalDate.of(year, 10, 31)));
    days.add(Event.on("black-friday", blackFriday));
    days.add(Event.on("cyber-monday", blackFriday.plusDays(3)));
    days.add(Event.on("christmas-eve", LocalDate.of(year, 12, 24)));
    days.add(Event.on("new-years-eve", LocalDate.of(year, 12, 31)));
    if (MOTHERS_DAY_IN_MAY.contains(country)) {
      days.add(Event.on("mothers-day", weekdayOfMonth(2, DayOfWeek.SUNDAY, year, 5)));
    } else if (country.equals("GB") || country.equals("IE")) {
      days.add(Event.on("mothers-day", easter.minusWeeks(3)));
    }
    return days;
  }

  private static LocalDate weekdayOfMonth(int ordinal, DayOfWeek day, int year, int month) {
    return LocalDate.of(year, month, 1).with(TemporalAdjusters.dayOfWeekInMonth(ordinal, day));
  }

  /** The anonymous Gregorian computus. */
  private static LocalDate westernEaster(int year) {
    int golden = year % 19;
    int century = year / 100;
    int moon =
        (19 * golden + century - century / 4 - (century - (century + 8) / 25 + 1) / 3 + 15) % 30;
    int sunday = (32 + 2 * (century % 4) + 2 * (year % 100 / 4) - moon - year % 4) % 7;
    return LocalDate.of(year, 3, 22)
        .plusDays(moon + sunday - 7L * ((golden + 11 * moon + 22 * sunday) / 451));
  }

  /** The Julian computus, moved to the Gregorian calendar. */
  private static LocalDate orthodoxEaster(int year) {
    int moon = (19 * (year % 19) + 15) % 30;
    int sunday = (2 * (year % 4) + 4 * (year % 7) - moon + 34) % 7;
    return LocalDate.of(year, 3, 22).plusDays(moon + sunday + year / 100 - year / 400 - 2L);
  }
}
