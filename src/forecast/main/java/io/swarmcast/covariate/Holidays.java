package io.swarmcast.covariate;

import static java.util.Objects.requireNonNull;

import io.swarmcast.core.RefusedException;
import io.swarmcast.core.Text;
import io.swarmcast.series.Event;
import io.swarmcast.series.Events;
import java.time.LocalDate;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The holidays of a country or a region, and its shopping days. */
public final class Holidays {
  /**
   * An event on every legal holiday and day off. What they all do is learned from all together, so
   * it also holds for one that the history lacks.
   */
  public static final String ANY_DAY_OFF = "public-holiday";

  /** Ends the name of a day off in a holiday's place. */
  private static final String OBSERVED = "-observed";

  private static final int FIRST_YEAR = 1900;
  private static final int LAST_YEAR = 2200;

  /** Which dates a model was trained on, and so must be given again. */
  public enum Edition {
    /** A holiday on a weekend lay on its day off, and some had other names. */
    RELEASE_2,
    CURRENT
  }

  private final String place;

  private Holidays(String place) {
    this.place = place;
  }

  /** The calendar of a code such as US or DE-BY. */
  public static Holidays of(String code) {
    String place =
        code.strip().toUpperCase(Locale.ROOT).replace('_', '-').replaceFirst("^UK\\b", "GB");
    String country = place.replaceFirst("(?s)-.*", "");
    List<String> places = HolidayTable.CURRENT.placesIn(country);
    if (places.isEmpty()) {
      throw RefusedException.of(
          "--holidays: there is no calendar %s. Did you mean %s? Give a country's code of two letters, as in ISO 3166.",
          Text.quote(code), nearestCountry(country));
    }
    if (!places.contains(place)) {
      throw RefusedException.of(
          "--holidays: there is no calendar %s. Did you mean %s? The codes are %s.",
          Text.quote(code), Text.nearest(place, places), Text.some(places, 60));
    }
    return new Holidays(place);
  }

  /** By its code, its code of three letters or its English name. */
  private static String nearestCountry(String typed) {
    Set<String> standard = Set.of(Locale.getISOCountries());
    Map<String, String> byName = new TreeMap<>();
    for (String known : HolidayTable.CURRENT.countries()) {
      Locale locale = new Locale("", known);
      byName.put(known, known);
      byName.put(standard.contains(known) ? locale.getISO3Country() : known, known);
      byName.put(locale.getDisplayCountry(Locale.ENGLISH).toUpperCase(Locale.ROOT), known);
    }
    byName.putAll(
        Map.of(
            "UAE", "AE", "KOREA", "KR", "ENGLAND", "GB-ENG", "BRITAIN", "GB", "HONG KONG", "HK"));
    return requireNonNull(byName.get(Text.nearest(typed, byName.keySet())));
  }

  /** The holidays and shopping days of some years, by date and each once. */
  public List<Event> between(int firstYear, int lastYear, Edition edition) {
    Set<Event> events = edition == Edition.CURRENT ? current() : ofRelease2();
    events.removeIf(
        event -> event.first().getYear() < firstYear || event.first().getYear() > lastYear);
    IntStream.rangeClosed(Math.max(FIRST_YEAR, firstYear), Math.min(LAST_YEAR, lastYear))
        .forEach(year -> events.addAll(ShoppingDays.of(place.substring(0, 2), year)));
    return events.stream()
        .sorted(Comparator.comparing(Event::first).thenComparing(Event::name))
        .toList();
  }

  private Set<Event> current() {
    Set<Event> events = HolidayTable.CURRENT.holidaysOf(place);
    events.addAll(
        events.stream()
            .filter(event -> event.first().equals(event.last()))
            .map(event -> Event.on(ANY_DAY_OFF, event.first()))
            .toList());
    return events;
  }

  /** Where that release's dates of a holiday ran out, the present ones go on. */
  private Set<Event> ofRelease2() {
    Set<Event> events = HolidayTable.OF_RELEASE_2.holidaysOf(place);
    Map<String, Integer> lastYears = new HashMap<>();
    events.forEach(event -> lastYears.merge(event.name(), event.first().getYear(), Math::max));
    HolidayTable.CURRENT.holidaysOf(place).stream()
        .filter(
            event ->
                event.first().getYear() > lastYears.getOrDefault(event.name(), Integer.MAX_VALUE))
        .forEach(events::add);
    return events;
  }

  /** True for an event that comes only in the years in which its holiday falls on a weekend. */
  public static boolean isObservedDay(String name) {
    return name.endsWith(OBSERVED);
  }

  /** Without some events, and without the days off that only they gave. */
  static Events without(Events events, Predicate<Event> gone) {
    Events rest = events.where(gone.negate());
    Set<LocalDate> stillOff =
        rest.stream()
            .filter(
                event ->
                    !event.name().equals(ANY_DAY_OFF)
                        && event.first().equals(event.last())
                        && !ShoppingDays.NAMES.contains(event.name()))
            .map(Event::first)
            .collect(Collectors.toSet());
    Set<LocalDate> freed =
        events.stream()
            .filter(gone)
            .map(Event::first)
            .filter(day -> !stillOff.contains(day))
            .collect(Collectors.toSet());
    return rest.where(
        event -> !(event.name().equals(ANY_DAY_OFF) && freed.contains(event.first())));
  }
}
