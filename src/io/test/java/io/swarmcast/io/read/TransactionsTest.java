package io.swarmcast.io.read;

import static org.assertj.core.api.Assertions.assertThat;

import io.swarmcast.series.Series;
import java.time.LocalDate;
import org.junit.jupiter.api.Test;

class TransactionsTest {
  @Test
  void gatheredRowsKeepTheirCovariatesAndPlans() {
    Series series =
        Readings.read(
                "day,units,price,kind~2024-01-01,1,2,x~2024-01-01,2,4,x~2024-01-03,5,6,x~2024-01-04,,7,x",
                "input.aggregate=sum",
                "input.frequency=daily",
                "input.known=price",
                "input.static=kind")
            .series()
            .get(0);
    assertThat(series)
        .isEqualTo(
            Series.of("units", LocalDate.of(2024, 1, 1), "daily", 3, 0, 5)
                .withKnown("price", 3, Double.NaN, 6, 7)
                .withStatic("kind", "x"));
  }
}
