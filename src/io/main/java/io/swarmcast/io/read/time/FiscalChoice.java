package io.swarmcast.io.read.time;

import io.swarmcast.series.Calendar;
import io.swarmcast.series.Periods;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Finds the {@link Calendar.FiscalPeriods} that some dates lie on. */
final class FiscalChoice {
  private static final List<List<Integer>> PATTERNS =
      List.of(
          quarters(4, 4, 5),
          quarters(4, 5, 4),
          quarters(5, 4, 4),
          Collections.nCopies(13, 4),
          Collections.nCopies(4, 13));

  /** Two quarters of 4-4-5. Fewer dates fit by chance. */
  private static final int MIN_DATES = 7;

  /** The first period of the year is among so many dates, even if it is missing once. */
  private static final int FIRSTS_TRIED = 26;

  private FiscalChoice() {}

  private static List<Integer> quarters(Integer... weeks) {
    return Collections.nCopies(4, List.of(weeks)).stream().flatMap(List::stream).toList();
  }

  /**
   * For dates in ascending order. Where several calendars fit, the one without 53rd weeks comes
   * first, since only a 53rd week shows where the year ends. Then come the usual rules.
   */
  static Optional<Calendar.FiscalPeriods> of(List<LocalDate> dates) {
    if (dates.size() < MIN_DATES) {
      return Optional.empty();
    }
    List<Calendar.FiscalPeriods> all = new ArrayList<>();
    for (List<Integer> weeks : PATTERNS) {
      all.add(new Calendar.FiscalPeriods(weeks, dates.get(0), null));
      for (LocalDate first : dates.subList(0, Math.min(FIRSTS_TRIED, dates.size()))) {
        for (int before = 6; before >= 0; before--) {
          all.add(new Calendar.FiscalPeriods(weeks, first, first.minusDays(before)));
        }
      }
    }
    return all.stream()
        .filter(
            calendar ->
                dates.stream().allMatch(date -> calendar.date(calendar.tickOf(date)).equals(date)))
        .filter(
            calendar ->
                dates.size()
                    >= Ticks.MOSTLY_FULL
                        * (calendar.tickOf(dates.get(dates.size() - 1))
                            - calendar.tickOf(dates.get(0))
                            + 1))
        .min(Comparator.comparingInt(FiscalChoice::oddness));
  }

  /**
   * A year usually ends on a weekday's last date in a month, or on that nearest to the month's end.
   */
  private static int oddness(Calendar.FiscalPeriods calendar) {
    LocalDate earliest = calendar.earliest();
    if (earliest == null) {
      return 0;
    }
    LocalDate start = earliest.plusDays(Periods.endsAWeek(calendar.first()) ? 1 : 0);
    return IntStream.of(0, 3, 6).anyMatch(days -> start.plusDays(days).getDayOfMonth() == 1)
        ? 1
        : 2;
  }
}
