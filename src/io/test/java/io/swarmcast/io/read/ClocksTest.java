package io.swarmcast.io.read;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.swarmcast.Shops;
import io.swarmcast.core.Abandoned;
import io.swarmcast.core.Settings;
import io.swarmcast.core.Text;
import io.swarmcast.series.Series;
import java.time.LocalDate;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ClocksTest {
  /** Each period's value is its number. */
  private static String periods(String name, LocalDate first, int... counts) {
    StringBuilder csv = new StringBuilder("date," + name + ",load~");
    for (int day = 0; day < counts.length; day++) {
      for (int period = 1; period <= counts[day]; period++) {
        csv.append(Text.format("%s,%d,%d.5~", first.plusDays(day), period, period));
      }
    }
    return csv.toString();
  }

  @ParameterizedTest
  @CsvSource({
    "2023-03-25, 46, 51, 2023-03-26T02:30:00+01:00, 2023-03-28T00:00:00+01:00",
    "2023-10-28, 50, 52, 2023-10-29T01:00:00Z, 2023-10-31T00:00:00Z",
    "2023-06-10, 48, 51, 2023-06-11T01:30:00, 2023-06-13T00:00:00"
  })
  void halfHoursRunThroughAClockChange(
      LocalDate first, int odd, int position, String time, String next) {
    List<Series> read = Readings.read(periods("Settlement Period", first, 48, odd, 48)).series();
    assertThat(read).hasSize(1);
    Series load = read.get(0);
    assertThat(load.gaps()).isZero();
    assertThat(load.value(position)).isEqualTo(position - 48 + 1.5);
    assertThat(load.timeline().label(position)).isEqualTo(time);
    assertThat(load.timeline().label(load.length())).isEqualTo(next);
  }

  @Test
  void aPeriodThatItsDayLacksIsRefusedAndShopsStayShops() {
    LocalDate june = LocalDate.of(2023, 6, 10);
    assertThatThrownBy(() -> Readings.read(periods("interval", june, 96, 97, 96)))
        .hasMessageContainingAll("line 194", "\"97\" is past the 96 periods of 2023-06-11");
    assertThat(
            Readings.read("date,interval,y~2024-01-01,24,5.5~2024-01-02,24,6.5~2024-01-03,24,2.5")
                .series())
        .allMatch(one -> one.timeline().isDaily());
    assertThat(
            Readings.read(periods("slot", june, 24, 24, 24).replaceAll(",(\\d+),", ",$1.0,"))
                .series())
        .hasSize(1);
    assertThat(Readings.read(periods("branch", june, 48, 48, 48)).series()).hasSize(48);
    assertThat(
            Readings.read(periods("period", june, 48, 48, 48), "input.id-column=period").series())
        .hasSize(48);
  }

  @Test
  void midnightsThatWereExportedInUtcAreNamed() {
    String dates = "ds,y~2023-01-31T18:30:00Z,1~2023-02-28T18:30:00Z,2~2023-03-31T18:30:00Z,3";
    assertThat(Readings.read(dates).notes())
        .anyMatch(
            note -> note.contains("input.time-zone=Asia/Kolkata") && note.contains("2023-02-01"));
    assertThat(Readings.read("ds,y~1609426800,1~1609513200,2~1609599600,3").notes())
        .anyMatch(note -> note.contains("Asia/Tokyo"));
    assertThat(Readings.read(dates, "input.time-zone=Asia/Kolkata").notes()).isEmpty();
    assertThat(Readings.read(dates.replace("18:30", "00:00")).notes()).isEmpty();
  }

  @Test
  void aYoungSeriesTakesThe53rdWeekThatAnOlderOneShows() {
    StringBuilder csv = new StringBuilder("unique_id,ds,y~");
    List<LocalDate> periods = Shops.retailPeriods();
    periods.subList(0, 96).forEach(date -> csv.append("old," + date + ",1~"));
    periods.subList(84, 96).forEach(date -> csv.append("new," + date + ",1~"));
    assertThat(Readings.read(csv.toString()).series())
        .hasSize(2)
        .allMatch(one -> one.timeline().label(one.length()).equals("2024-02-04"));
  }

  @Test
  void readingStopsWhenItsThreadIsInterrupted() {
    Thread.currentThread().interrupt();
    try {
      assertThatThrownBy(
              () -> new SeriesReader(Settings.defaults()).read("ds,y\n1,2\n".getBytes(UTF_8), "f"))
          .isInstanceOf(Abandoned.class);
    } finally {
      assertThat(Thread.interrupted()).isTrue();
    }
  }
}
