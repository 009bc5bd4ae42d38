package io.swarmcast.planning;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.swarmcast.interval.Summing;
import io.swarmcast.series.CalendarPeriod;
import io.swarmcast.series.Series;
import io.swarmcast.stats.Vectors;
import java.time.LocalDate;
import java.time.LocalDateTime;
import org.junit.jupiter.api.Test;

class PeriodSumsTest {
  private static double[] totals(Series history, CalendarPeriod period, double... forecast) {
    return new Summing(PeriodSums.of(history, forecast, period).totals(), false).of(forecast);
  }

  @Test
  void aWeekThatHasBegunHasItsActualsAndOneThatIsNotFinishedIsLeftOut() {
    Series toTuesday = Series.of("a", LocalDate.of(2023, 12, 31), "daily", 1_000, 20, 30);
    assertThat(totals(toTuesday, CalendarPeriod.WEEKLY, Vectors.filled(18, 1)))
        .containsExactly(55, 7);
    assertThat(PeriodSums.of(toTuesday, Vectors.filled(18, 1), CalendarPeriod.WEEKLY).starts())
        .containsExactly(LocalDate.of(2024, 1, 1), LocalDate.of(2024, 1, 8));
    assertThat(PeriodSums.obstacle(toTuesday, 28, CalendarPeriod.MONTHLY))
        .contains(
            "its 28 steps do not finish the month from 2024-01-01. Give a horizon of at least 29");
  }

  @Test
  void aWeekInTwoMonthsIsSharedByItsDays() {
    Series weeks = Series.of("a", LocalDate.of(2024, 1, 1), "weekly", 7, 7, 7, 7);
    assertThat(totals(weeks, CalendarPeriod.MONTHLY, Vectors.filled(6, 70)))
        .containsExactly(new double[] {28 + 30, 290}, within(1e-9));
  }

  @Test
  void hoursBusinessDaysAndMonthsAddUp() {
    assertThat(
            totals(
                Series.of("h", LocalDateTime.of(2024, 1, 7, 23, 0), "hourly", 9),
                CalendarPeriod.WEEKLY,
                Vectors.filled(200, 1)))
        .containsExactly(168);
    assertThat(
            totals(
                Series.of("b", LocalDate.of(2024, 1, 5), "business-days", 9),
                CalendarPeriod.WEEKLY,
                Vectors.filled(10, 1)))
        .containsExactly(5, 5);
    Series months = Series.of("m", LocalDate.of(2024, 1, 31), "monthly", 10);
    assertThat(totals(months, CalendarPeriod.QUARTERLY, Vectors.filled(6, 1)))
        .containsExactly(12, 3);
    assertThat(PeriodSums.obstacle(months, 6, CalendarPeriod.WEEKLY).orElseThrow())
        .contains("longer than a week");
  }

  @Test
  void aMissingActualIsEstimated() {
    Series toTuesday = Series.of("a", LocalDate.of(2023, 12, 31), "daily", 5, Double.NaN, 30);
    assertThat(totals(toTuesday, CalendarPeriod.WEEKLY, 1, 1, 1, 1, 1, 200, 1))
        .containsExactly(235);
  }
}
