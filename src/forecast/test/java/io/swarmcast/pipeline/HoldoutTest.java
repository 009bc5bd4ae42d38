package io.swarmcast.pipeline;

import static org.assertj.core.api.Assertions.assertThat;

import io.swarmcast.series.History;
import io.swarmcast.series.Series;
import java.time.LocalDate;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The size of the hold-out and its origins, worked out by hand from the rule in the manual. */
class HoldoutTest {
  @Test
  void itIsAFifthOfTheUsualLength() {
    assertThat(Holdout.of(735, 3, 28, false).held()).isEqualTo(735 / 5);
  }

  @Test
  void longSeriesGiveUpOnly120ValuesOrThreeHorizons() {
    assertThat(Holdout.of(5_000, 100, 7, false).held()).isEqualTo(120);
    assertThat(Holdout.of(5_000, 100, 48, false).held()).isEqualTo(3 * 48);
  }

  @Test
  void aMixHoldsOutTwentyHorizons() {
    assertThat(Holdout.of(5_000, 100, 24, true).held()).isEqualTo(20 * 24);
  }

  @Test
  void aFewSeriesShare60HorizonsBetweenThem() {
    assertThat(Holdout.of(5_000, 2, 10, false).held()).isEqualTo(30 * 10);
  }

  @Test
  void itIsRaisedToAHorizonAndThenCutToHalfOfAShortSeries() {
    Holdout holdout = Holdout.of(40, 10, 18, false);
    assertThat(holdout.training(history(40, 1))).isEqualTo(40 - 18);
    assertThat(holdout.training(history(30, 1))).isEqualTo(15);
  }

  @Test
  void aGroupShares1200OriginsWithFrom3To48ForEachSeries() {
    assertThat(Holdout.of(500, 3, 7, false).maxOrigins()).isEqualTo(48);
    assertThat(Holdout.of(500, 100, 7, false).maxOrigins()).isEqualTo(12);
    assertThat(Holdout.of(500, 5_000, 7, false).maxOrigins()).isEqualTo(3);
  }

  @Test
  void originsAreSpreadEvenlyFromTheEndOfTraining() {
    assertThat(new Holdout(20, 4).origins(history(100, 7))).containsExactly(80, 85, 90, 95);
    assertThat(new Holdout(3, 48).origins(history(100, 7))).containsExactly(97, 98, 99);
    assertThat(Holdout.NONE.origins(history(100, 7))).isEmpty();
  }

  @Test
  void hourlyOriginsLieWholeDaysBeforeTheEndIfThreeDaysAreHeldOut() {
    // 100 hours hold four whole days; 60 hold only two.
    assertThat(new Holdout(100, 48).origins(history(1_000, 24)))
        .containsExactly(1_000 - 96, 1_000 - 72, 1_000 - 48, 1_000 - 24);
    assertThat(new Holdout(60, 3).origins(history(1_000, 24))).containsExactly(940, 960, 980);
  }

  private static History history(int length, int season) {
    return Series.of("a", LocalDate.of(2020, 1, 1), "daily", new double[length])
        .history()
        .withSeasons(season == 1 ? List.of() : List.of(season));
  }
}
