package io.swarmcast.covariate;

import static org.assertj.core.api.Assertions.assertThat;

import io.swarmcast.series.Event;
import io.swarmcast.series.History;
import io.swarmcast.series.Series;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.List;
import org.junit.jupiter.api.Test;

class HolidaysTest {
  private static List<String> dates(String code, String name) {
    return Holidays.of(code).between(2024, 2025).stream()
        .filter(event -> event.name().equals(name))
        .map(event -> event.first().toString())
        .toList();
  }

  @Test
  void shoppingDaysJoinTheLegalOnes() {
    assertThat(dates("US", "easter")).containsExactly("2024-03-31", "2025-04-20");
    assertThat(dates("gr", "easter")).containsExactly("2024-05-05", "2025-04-20");
    assertThat(dates("US", "black-friday")).containsExactly("2024-11-29", "2025-11-28");
    assertThat(dates("UK", "mothers-day")).containsExactly("2024-03-10", "2025-03-30");
    assertThat(dates("DE-BY", "epiphany")).containsExactly("2024-01-06", "2025-01-06");
    assertThat(dates("DE", "epiphany")).isEmpty();
  }

  private static double[] read(
      LocalDateTime start, String frequency, int steps, Event event, int from, int to) {
    History history =
        Series.of("a", start, frequency, new double[steps]).withEvents(List.of(event)).history();
    return new PredictorReader(history, 0, steps)
        .read(List.of(new Predictor(Predictor.Kind.EVENT, event.name(), "", from, to)))[0];
  }

  @Test
  void anEventCountsInEveryPeriodThatItOverlaps() {
    Event fair = new Event("fair", LocalDate.of(2024, 3, 31), LocalDate.of(2024, 4, 3));
    assertThat(read(LocalDateTime.of(2024, 3, 30, 22, 0), "hourly", 4, fair, 0, 0))
        .containsExactly(0, 0, 1, 1);
    assertThat(read(LocalDateTime.of(2024, 4, 2, 0, 0), "daily", 4, fair, 1, 1))
        .containsExactly(0, 0, 1, 0);
    assertThat(read(LocalDateTime.of(2024, 3, 25, 0, 0), "weekly", 3, fair, 0, 0))
        .as("weeks from Monday")
        .containsExactly(0.25, 0.75, 0);
    assertThat(read(LocalDateTime.of(2024, 3, 29, 0, 0), "weekly", 3, fair, 0, 0))
        .as("weeks up to Friday")
        .containsExactly(0, 1, 0);
    assertThat(read(LocalDateTime.of(2024, 2, 29, 0, 0), "monthly", 3, fair, 0, 0))
        .containsExactly(0, 0.25, 0.75);
    assertThat(read(LocalDateTime.of(2024, 3, 31, 0, 0), "quarterly", 2, fair, -7, -1))
        .containsExactly(1, 0);
  }
}
