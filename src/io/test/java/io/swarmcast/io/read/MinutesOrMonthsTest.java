package io.swarmcast.io.read;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.swarmcast.series.Series;
import java.time.LocalDate;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MinutesOrMonthsTest {
  private static String frequency(String rows, String given) {
    return Readings.read("ds,y\n" + rows.replace(";", ",1\n"), "input.frequency=" + given)
        .series()
        .get(0)
        .timeline()
        .frequency();
  }

  @ParameterizedTest
  @CsvSource({
    "2020-01-01 00:00;2020-01-01 00:15;2020-01-01 00:45;,15m,every 15 minutes",
    "2020-01-01 00:00;2020-01-01 00:03;,3M,every 3 minutes",
    "2020-01-01;2020-04-01;2020-10-01;,3m,quarterly",
    "2020-01-01;2021-04-01;,15m,every 5 quarters",
    "2020-01-01;2020-02-01;,m,monthly",
    "2020-01-01;2020-03-01;,2MS,every 2 months"
  })
  void theRowsSettleIt(String rows, String given, String expected) {
    assertThat(frequency(rows, given)).isEqualTo(expected);
  }

  @Test
  void aStartSettlesItOnlyWhereTheOtherReadingIsAbsurd() {
    LocalDate day = LocalDate.of(2020, 1, 1);
    assertThat(Series.of("a", day.atStartOfDay(), "15m", 1).timeline().frequency())
        .isEqualTo("every 15 minutes");
    assertThat(Series.of("a", day, "3m", 1).timeline().frequency()).isEqualTo("quarterly");
    assertThatThrownBy(() -> Series.of("a", day, "15m", 1))
        .hasMessageContainingAll("15mo", "15min");
    assertThatThrownBy(() -> Series.of("a", day.atTime(9, 0), "1m", 1))
        .hasMessageContainingAll("1mo", "1min");
    assertThatThrownBy(() -> frequency("1;2;3;", "15m"))
        .hasMessageContainingAll("--frequency", "15min");
    assertThatThrownBy(() -> frequency("2020-01-01 00:00:00;2020-01-01 00:00:01;", "100ms"))
        .hasMessageContaining("milliseconds");
  }
}
