package io.swarmcast.series;

import java.time.ZoneId;
import java.util.List;
import java.util.stream.Stream;

/** One time zone for each common set of daylight-saving rules, for data that names none. */
public final class CommonZones {
  private static final List<String> NAMES =
      List.of(
          "Europe/Berlin",
          "Europe/London",
          "Europe/Athens",
          "America/New_York",
          "America/Chicago",
          "America/Denver",
          "America/Los_Angeles",
          "America/Halifax",
          "America/Anchorage",
          "Australia/Sydney",
          "Australia/Adelaide",
          "Pacific/Auckland");

  private CommonZones() {}

  public static Stream<ZoneId> all() {
    return NAMES.stream().map(ZoneId::of);
  }
}
