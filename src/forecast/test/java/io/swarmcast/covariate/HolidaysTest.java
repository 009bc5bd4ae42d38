package io.swarmcast.covariate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.swarmcast.series.Event;
import io.swarmcast.series.History;
import io.swarmcast.series.Series;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class HolidaysTest {
  private static List<String> dates(String code, String name) {
    return Holidays.of(code).between(2024, 2025, Holidays.Edition.CURRENT).stream()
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

  private static List<String> on(String code, String date, Holidays.Edition edition) {
    LocalDate day = LocalDate.parse(date);
    return Holidays.of(code).between(day.getYear(), day.getYear(), edition).stream()
        .filter(event -> !event.first().isAfter(day) && !event.last().isBefore(day))
        .map(Event::name)
        .toList();
  }

  @ParameterizedTest
  @CsvSource({
    "US, 2027-07-04, independence-day",
    "US, 2027-07-05, independence-day-observed",
    "GB, 2021-12-25, christmas",
    "SG, 2027-02-06, chinese-new-year",
    "CN, 2030-02-03, chinese-new-year",
    "HK, 2026-02-17, lunar-new-years-day",
    "KR, 2025-10-06, chuseok",
    "IL, 2025-10-02, yom-kippur",
    "TH, 2025-04-14, songkran-festival",
    "TW, 2025-05-31, dragon-boat-festival",
    "IN, 2025-10-20, diwali",
    "IN-KA, 2025-03-14, holi",
    "JP, 2025-02-23, emperors-birthday",
    "ID, 2025-03-10, ramadan",
    "AR, 2025-05-25, may-revolution",
    "ES, 2006-01-06, epiphany",
    "DE-BY-AG, 2025-10-03, public-holiday"
  })
  void aHolidayLiesOnItsOwnDay(String code, String date, String name) {
    assertThat(on(code, date, Holidays.Edition.CURRENT)).contains(name);
  }

  @Test
  void anOlderModelKeepsItsDatesAndGetsThoseThatRanOut() {
    assertThat(on("US", "2027-07-05", Holidays.Edition.RELEASE_2))
        .containsExactly("independence-day");
    assertThat(on("SG", "2027-02-06", Holidays.Edition.RELEASE_2))
        .containsExactly("chinese-new-year");
  }

  @Test
  void everyReleasedCodeStillWorks() {
    for (String country : HolidayTable.OF_RELEASE_2.countries()) {
      assertThat(HolidayTable.CURRENT.placesIn(country))
          .containsAll(HolidayTable.OF_RELEASE_2.placesIn(country));
    }
    assertThat(HolidayTable.OF_RELEASE_2.countries()).hasSize(87);
  }

  @ParameterizedTest
  @CsvSource({"USA, US", "DEU, DE", "Germany, DE", "DE-BAY, DE-BY"})
  void aWrongCodeGetsTheNearest(String typed, String nearest) {
    assertThatThrownBy(() -> Holidays.of(typed))
        .hasMessageContaining("Did you mean " + nearest + "?");
  }

  @Test
  void noRunUpOrAftermathTakesADayThatIsAnotherEventsOwn() {
    History history =
        Series.of("a", LocalDate.of(2021, 1, 1), "daily", new double[1_000])
            .withEvents(Holidays.of("US").between(2020, 2025, Holidays.Edition.CURRENT))
            .history();
    assertThat(EventWindows.of(history).stream().map(Predictor::toString))
        .contains("christmas", "christmas 1..1", "new-year -6..-2", "independence-day -7..-2")
        .doesNotContain(
            "christmas-eve 1..1", "new-years-eve 1..1", "christmas -1..-1", "new-year -7..-2");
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
