package io.swarmcast.covariate;

import io.swarmcast.series.Events;
import io.swarmcast.series.Periods;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.util.Set;
import java.util.stream.Collectors;

/** Counts the days on which business is done. */
final class WorkingDays {
  private static final double WEEKS_A_MONTH = 365.2425 / 12 / 7;

  private WorkingDays() {}

  /**
   * For each month, the logarithm of its working days over those of a usual month. The working week
   * starts on Monday. Any event of one day is a day off, except for the shopping days.
   */
  static double[] logShares(Periods months, int daysAWeek, Events events) {
    Set<Long> off =
        events.stream()
            .filter(
                event ->
                    event.first().equals(event.last())
                        && !ShoppingDays.NAMES.contains(event.name()))
            .map(event -> event.first().toEpochDay())
            .collect(Collectors.toSet());
    double[] shares = new double[months.size()];
    for (int month = 0; month < shares.length; month++) {
      int working = 0;
      for (long day = months.firstDays()[month]; day <= months.lastDays()[month]; day++) {
        // The epoch began on a Thursday.
        working += Math.floorMod(day + 3, 7) < daysAWeek && !off.contains(day) ? 1 : 0;
      }
      shares[month] = StrictMath.log(Math.max(1, working) / (daysAWeek * WEEKS_A_MONTH));
    }
    return shares;
  }

  /** True for the first day from Monday to Friday if {@code outwards} is -1, and the last if 1. */
  static boolean isAtTheEdgeOfItsMonth(LocalDate day, int outwards) {
    LocalDate beside = day.plusDays(outwards);
    while (isWeekend(beside)) {
      beside = beside.plusDays(outwards);
    }
    return !isWeekend(day) && beside.getMonth() != day.getMonth();
  }

  private static boolean isWeekend(LocalDate day) {
    return day.getDayOfWeek().compareTo(DayOfWeek.FRIDAY) > 0;
  }
}
