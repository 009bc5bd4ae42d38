package io.swarmcast.covariate;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.swarmcast.series.Event;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.UncheckedIOException;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;

/**
 * A packed table of each place's holidays. The script {@code make-holidays} writes it, and tells
 * its form.
 */
record HolidayTable(String resource) {
  static final HolidayTable CURRENT = new HolidayTable("holidays.tsv.gz");
  static final HolidayTable OF_RELEASE_2 = new HolidayTable("holidays-0.2.tsv.gz");

  private static final LocalDate ORIGIN = LocalDate.of(1900, 1, 1);

  /**
   * The lines of the countries that were asked for, since each request is checked several times.
   */
  private static final Map<String, List<String>> BY_COUNTRY = new ConcurrentHashMap<>();

  private <T> T withLines(Function<Stream<String>, T> reading) {
    try (InputStream packed = requireNonNull(HolidayTable.class.getResourceAsStream(resource));
        BufferedReader lines =
            new BufferedReader(
                new InputStreamReader(new GZIPInputStream(packed, 1 << 16), UTF_8))) {
      return reading.apply(lines.lines());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private List<String> linesOf(String country) {
    return !country.matches("[A-Z]{2}")
        ? List.of()
        : BY_COUNTRY.computeIfAbsent(
            resource + country,
            unread ->
                withLines(
                    lines ->
                        lines
                            .dropWhile(line -> !line.startsWith(country))
                            .takeWhile(line -> line.startsWith(country))
                            .toList()));
  }

  private static String placeOf(String line) {
    return line.substring(0, line.indexOf('\t'));
  }

  List<String> countries() {
    return withLines(lines -> lines.map(line -> line.substring(0, 2)).distinct().toList());
  }

  /** The country and its regions; empty if it is unknown. */
  List<String> placesIn(String country) {
    return linesOf(country).stream().map(HolidayTable::placeOf).distinct().toList();
  }

  /** Of all years. */
  Set<Event> holidaysOf(String place) {
    Set<Event> events = new HashSet<>();
    for (String line : linesOf(place.substring(0, 2))) {
      if ((place + "-").startsWith(placeOf(line) + "-")) {
        String[] cells = line.split("\t", -1);
        days(cells[2], cells[3]).forEach(cells[1].equals("+") ? events::add : events::remove);
      }
    }
    return events;
  }

  private static List<Event> days(String name, String distances) {
    List<Event> events = new ArrayList<>();
    LocalDate day = ORIGIN;
    for (String token : distances.isEmpty() ? new String[0] : distances.split(" ", -1)) {
      String[] parts = token.split(":", -1);
      day = day.plusDays(Integer.parseInt(parts[0]));
      events.add(
          new Event(name, day, parts.length == 1 ? day : day.plusDays(Integer.parseInt(parts[1]))));
    }
    return events;
  }
}
