package io.swarmcast.io.read.time;

import io.swarmcast.core.Text;
import io.swarmcast.io.table.Timestamp;
import io.swarmcast.series.CommonZones;
import io.swarmcast.stats.Indices;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Notices dates that were exported as instants in UTC, each at the midnight of some other zone. */
final class Midnights {
  /** One for each offset that is common and has no daylight saving. */
  private static final List<String> STEADY_ZONES =
      List.of(
          "Africa/Lagos",
          "Africa/Johannesburg",
          "Europe/Istanbul",
          "Asia/Dubai",
          "Asia/Karachi",
          "Asia/Kolkata",
          "Asia/Dhaka",
          "Asia/Bangkok",
          "Asia/Shanghai",
          "Asia/Tokyo",
          "Australia/Brisbane",
          "America/Sao_Paulo");

  private static final int MIN_TIMES = 3;

  private Midnights() {}

  static Optional<String> remarkOn(Times times) {
    int size = times.size();
    if (!times.areInstants()
        || size < MIN_TIMES
        || Indices.any(0, size, row -> times.instant(row) != times.ticks()[row])
        || Indices.all(0, size, row -> Times.secondOfDay(times.ticks()[row]) == 0)) {
      return Optional.empty();
    }
    return Stream.concat(CommonZones.all(), STEADY_ZONES.stream().map(ZoneId::of))
        .filter(
            zone ->
                Indices.all(
                    0,
                    size,
                    row -> Times.secondOfDay(Timestamp.at(times.instant(row), zone).local()) == 0))
        .findFirst()
        .map(
            zone ->
                Text.format(
                    "The times are in UTC, and each is a midnight in a zone such as %s. If they stand for dates there, add --set input.time-zone=%s; %sZ is then %s.",
                    zone,
                    zone,
                    LocalDateTime.ofEpochSecond(times.instant(0), 0, ZoneOffset.UTC),
                    Times.dateOf(Timestamp.at(times.instant(0), zone).local())));
  }
}
