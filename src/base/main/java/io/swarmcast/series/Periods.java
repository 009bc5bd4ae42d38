package io.swarmcast.series;

import io.swarmcast.stats.Indices;
import java.time.DayOfWeek;
import java.time.LocalDate;

/** The days that consecutive steps of a dated timeline overlap, as epoch days. Both ends count. */
public record Periods(int[] firstDays, int[] lastDays) {
  /**
   * The periods of some steps. A date late in a month is taken to end its period, and so is a
   * Friday or a Saturday that names a week. Any other date starts it.
   */
  public static Periods of(Timeline timeline, int from, int to) {
    Periods periods = new Periods(new int[to - from], new int[to - from]);
    Calendar.Dates dates = timeline.dates().orElse(null);
    long step = timeline.step();
    for (int t = from; t < to; t++) {
      LocalDate first = timeline.timeAt(t).toLocalDate();
      LocalDate last = first;
      if (dates instanceof Calendar.Months months) {
        first = first.withDayOfMonth(1).minusMonths(months.day() > 15 ? step - 1 : 0);
        last = first.plusMonths(step).minusDays(1);
      } else if (dates instanceof Calendar.HalfMonths || dates instanceof Calendar.FiscalPeriods) {
        boolean ends =
            dates instanceof Calendar.HalfMonths halves
                ? halves.secondDay() >= 28
                : endsAWeek(first);
        first = ends ? timeline.timeAt(t - 1L).toLocalDate().plusDays(1) : first;
        last = ends ? last : timeline.timeAt(t + 1L).toLocalDate().minusDays(1);
      } else if (dates instanceof Calendar.Days) {
        boolean ends = step % 7 == 0 && endsAWeek(first);
        first = first.minusDays(ends ? step - 1 : 0);
        last = first.plusDays(step - 1);
      }
      periods.firstDays[t - from] = (int) first.toEpochDay();
      periods.lastDays[t - from] = (int) last.toEpochDay();
    }
    return periods;
  }

  public static boolean endsAWeek(LocalDate date) {
    return date.getDayOfWeek() == DayOfWeek.FRIDAY || date.getDayOfWeek() == DayOfWeek.SATURDAY;
  }

  public int size() {
    return firstDays.length;
  }

  public int days(int index) {
    return lastDays[index] - firstDays[index] + 1;
  }

  /** Adds to each period the share of some days that it holds, or 1 if they cover it. */
  public void addOverlap(long first, long last, double[] shares) {
    int low = Indices.firstWhere(size(), t -> lastDays[t] >= first);
    for (int t = low; t < size() && firstDays[t] <= last; t++) {
      shares[t] +=
          (Math.min(last, lastDays[t]) - Math.max(first, firstDays[t]) + 1.0)
              / Math.min(days(t), last - first + 1);
    }
  }
}
