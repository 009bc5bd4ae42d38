package io.swarmcast.interval;

import static org.assertj.core.api.Assertions.assertThat;

import io.swarmcast.Samples;
import io.swarmcast.series.History;
import io.swarmcast.series.Series;
import io.swarmcast.stats.Vectors;
import java.time.LocalDate;
import java.util.List;
import org.junit.jupiter.api.Test;

class ErrorProfileTest {
  @Test
  void earlyGrowthInPercentIsNoErrorOfTheGrownSeries() {
    double[] noise = Samples.noise(90, 1);
    History adoption =
        history(
            Vectors.of(90, t -> 50_000 / (1 + Math.exp((45 - t) / 4.0)) * (1 + 0.002 * noise[t])));
    assertThat(ErrorProfile.of(adoption, 30).plain().sizes()[29]).isGreaterThan(50_000);
    assertThat(ErrorProfile.neverCertain(adoption, 30).plain().sizes()[29])
        .isBetween(1_000.0, 25_000.0);
  }

  @Test
  void plainNoiseKeepsItsErrors() {
    History steady = history(Vectors.map(Samples.noise(90, 1), noise -> 100 + 5 * noise));
    assertThat(ErrorProfile.neverCertain(steady, 60).plain().sizes())
        .containsExactly(ErrorProfile.of(steady, 60).plain().sizes());
  }

  private static History history(double[] values) {
    return Series.of("a", LocalDate.of(2020, 1, 1), "daily", values)
        .history()
        .withSeasons(List.of());
  }
}
