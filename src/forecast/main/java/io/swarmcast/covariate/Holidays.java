package io.swarmcast.covariate;

import static java.util.Objects.requireNonNull;

import de.focus_shift.jollyday.core.CalendarHierarchy;
import de.focus_shift.jollyday.core.HolidayManager;
import de.focus_shift.jollyday.core.ManagerParameters;
import io.swarmcast.core.RefusedException;
import io.swarmcast.core.Text;
import io.swarmcast.series.Event;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.Year;
import java.time.temporal.TemporalAdjusters;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The holidays of a country or a region, and its shopping days. This is the only class that touches
 * Jollyday, which is slow to load.
 */
public final class Holidays {
  /** The events that are added to the legal holidays. People work on them. */
  static final Set<String> SHOPPING_DAYS =
      Set.of(
          "valentines-day",
          "easter",
          "halloween",
          "black-friday",
          "cyber-monday",
          "christmas-eve",
          "new-years-eve",
          "mothers-day");

  private static final int FIRST_YEAR = 1900;
  private static final int LAST_YEAR = 2200;
  private static final Set<String> ORTHODOX =
      Set.of("BG", "BY", "CY", "GE", "GR", "MD", "ME", "MK", "RO", "RS", "RU", "UA");
  private static final Set<String> MOTHERS_DAY_IN_MAY =
      Set.of(
          "AT", "AU", "BE", "BR", "CA", "CH", "CL", "CO", "CZ", "DE", "DK", "EE", "FI", "GR", "HR",
          "IT", "JP", "NL", "NZ", "PE", "SG", "SK", "TR", "US", "ZA");

  private final String country;
  private final String[] region;
  private final HolidayManager manager;

  private Holidays(String country, String[] region, HolidayManager manager) {
    this.country = country;
    this.region = region;
    this.manager = manager;
  }

  /** The calendar of a code such as US or DE-BY. */
  public static Holidays of(String code) {
    String[] parts = code.strip().toUpperCase(Locale.ROOT).split("[-_]", -1);
    String country = parts[0].equals("UK") ? "GB" : parts[0];
    Set<String> countries =
        HolidayManager.getSupportedCalendarCodes().stream()
            .map(known -> known.toUpperCase(Locale.ROOT))
            .filter(known -> known.length() == 2)
            .collect(Collectors.toCollection(TreeSet::new));
    if (!countries.contains(country)) {
      Map<String, String> byName = new TreeMap<>();
      for (String known : countries) {
        String name = new Locale("", known).getDisplayCountry(Locale.ENGLISH);
        byName.put(known, known);
        byName.put(name.toUpperCase(Locale.ROOT), known);
      }
      String nearest = requireNonNull(byName.get(Text.nearest(country, byName.keySet())));
      throw unknown(code, nearest, "countries", countries);
    }
    HolidayManager manager =
        HolidayManager.getInstance(ManagerParameters.create(country.toLowerCase(Locale.ROOT)));
    CalendarHierarchy place = manager.getCalendarHierarchy();
    String[] region = new String[parts.length - 1];
    for (int depth = 0; depth < region.length; depth++) {
      region[depth] = parts[depth + 1].toLowerCase(Locale.ROOT);
      CalendarHierarchy inner = place.getChildren().get(region[depth]);
      if (inner == null) {
        String outer = String.join("-", Arrays.copyOf(parts, depth + 1));
        Stream<String> within =
            place.getChildren().keySet().stream()
                .map(part -> outer + "-" + part.toUpperCase(Locale.ROOT));
        List<String> known = Stream.concat(Stream.of(outer), within.sorted()).toList();
        throw unknown(code, Text.nearest(String.join("-", parts), known), "codes", known);
      }
      place = inner;
    }
    return new Holidays(country, region, manager);
  }

  private static RefusedException unknown(
      String code, String nearest, String noun, Collection<String> known) {
    return RefusedException.of(
        "--holidays: there is no calendar %s. Did you mean %s? The %s are %s.",
        Text.quote(code), nearest, noun, String.join(", ", known));
  }

  /** The holidays and shopping days of some years, by date and each once. */
  public List<Event> between(int firstYear, int lastYear) {
    List<Event> events = new ArrayList<>();
    int last = Math.min(LAST_YEAR, lastYear);
    for (int year = Math.max(FIRST_YEAR, firstYear); year <= last; year++) {
      manager
          .getHolidays(Year.of(year), region)
          .forEach(day -> events.add(Event.on(nameOf(day.getPropertiesKey()), day.getDate())));
      events.addAll(shoppingDays(year));
    }
    return events.stream()
        .distinct()
        .sorted(Comparator.comparing(Event::first).thenComparing(Event::name))
        .toList();
  }

  /** A holiday's name, from its key: Jollyday's descriptions follow the machine's locale. */
  private static String nameOf(String key) {
    return key.substring(key.lastIndexOf('.') + 1).toLowerCase(Locale.ROOT).replace('_', '-');
  }

  private List<Event> shoppingDays(int year) {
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
