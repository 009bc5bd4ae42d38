package io.swarmcast.structural;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.swarmcast.kernel.KernelChoice;
import io.swarmcast.kernel.Workspace;
import io.swarmcast.series.Covariate;
import io.swarmcast.series.History;
import io.swarmcast.series.Series;
import io.swarmcast.stats.Indices;
import io.swarmcast.stats.Vectors;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import org.junit.jupiter.api.Test;

/** The regression finds what was planted, and little else. */
class StructuralFitTest {
  private static final LocalDate START = LocalDate.of(2019, 1, 7);
  private static final int WEEKS = 180;
  private static final int AHEAD = 12;

  private static double[] drawn(long seed, IntToDoubleFunction change) {
    Random random = new Random(seed);
    return Vectors.of(WEEKS + AHEAD, t -> change.applyAsDouble(random.nextInt(1_000)));
  }

  private static History history(
      String frequency, int length, IntToDoubleFunction mean, Map<String, double[]> known) {
    Random random = new Random(length);
    Series series =
        Series.of(
            "a",
            START,
            frequency,
            Vectors.of(length, t -> mean.applyAsDouble(t) * (1 + 0.03 * random.nextGaussian())));
    for (Map.Entry<String, double[]> column : known.entrySet()) {
      series = series.withKnown(column.getKey(), column.getValue());
    }
    return series.history().withSeasons(series.timeline().seasons());
  }

  private static StructuralFit.Result fit(History history, Peers peers) {
    return StructuralFit.of(
        history, peers.loansTo(history), new Workspace(KernelChoice.fastest().kernels()));
  }

  private static void assertFollows(
      History history, Peers peers, IntToDoubleFunction mean, double percent) {
    double[] forecast = fit(history, peers).model().forecast(history, AHEAD).means();
    for (int step = 0; step < AHEAD; step++) {
      assertThat(forecast[step])
          .as("step " + step)
          .isCloseTo(mean.applyAsDouble(history.length() + step), withinPercentage(percent));
    }
  }

  @Test
  void aColumnOfNoiseIsSeldomKept() {
    IntPredicate kept =
        seed ->
            !fit(
                    history(
                        "weekly",
                        WEEKS - seed % 50,
                        t -> 100,
                        Map.of("noise", drawn(seed, at -> at))),
                    Peers.NONE)
                .model()
                .terms()
                .names()
                .isEmpty();
    assertThat(Indices.count(0, 200, kept)).isLessThanOrEqualTo(16);
  }

  @Test
  void anElasticityIsFound() {
    double[] price = drawn(1, at -> 4 + at / 400.0);
    History history =
        history("weekly", WEEKS, t -> 9_000 * Math.pow(price[t], -1.7), Map.of("price", price));
    Effects terms = fit(history, Peers.NONE).model().terms();
    assertThat(terms.names()).containsExactly("price");
    assertThat(terms.components())
        .filteredOn(
            one -> one.term().equals(new Effect.Line("price", Driver.Scale.LOGARITHM, 0, 0)))
        .singleElement()
        .satisfies(one -> assertThat(one.coefficients()[0]).isCloseTo(-1.7, within(0.06)));
    assertThat(terms.seasons()).isEmpty();
  }

  @Test
  void effectsMayBeCurvedDelayedOrFollowedByADip() {
    double[] rain = drawn(3, at -> at / 50.0 - 10);
    double[] mailing = drawn(4, at -> at < 200 ? 1 : 0);
    double[] offer = drawn(5, at -> at < 200 ? 1 : 0);
    IntToDoubleFunction mean =
        t ->
            500
                * (1 + rain[t] * rain[t] / 200)
                * (t >= 3 && mailing[t - 3] == 1 ? 1.4 : 1)
                * (offer[t] == 1 ? 2 : 1)
                * (t >= 1 && offer[t - 1] == 1 ? 0.7 : 1);
    assertFollows(
        history("weekly", WEEKS, mean, Map.of("rain", rain, "mailing", mailing, "offer", offer)),
        Peers.NONE,
        mean,
        6);
  }

  @Test
  void aMonthFollowsItsCountOfSaturdays() {
    IntToDoubleFunction mean =
        t -> {
          LocalDate first = START.withDayOfMonth(1).plusMonths(t);
          return first
              .datesUntil(first.plusMonths(1))
              .mapToDouble(day -> day.getDayOfWeek() == DayOfWeek.SATURDAY ? 900 : 100)
              .sum();
        };
    assertFollows(history("monthly", 96, mean, Map.of()), Peers.NONE, mean, 3.5);
  }

  @Test
  void aSeriesWithNegativeValuesGetsAmounts() {
    double[] wind = drawn(6, at -> at / 100.0);
    History history = history("weekly", WEEKS, t -> 20 - 6 * wind[t], Map.of("wind", wind));
    double[] forecast = fit(history, Peers.NONE).model().forecast(history, AHEAD).means();
    assertThat(forecast)
        .containsExactly(Vectors.of(WEEKS, WEEKS + AHEAD, t -> 20 - 6 * wind[t]), within(0.6));
  }

  @Test
  void aYoungSeriesTakesTheSeasonOfThePeersWithItsLabel() {
    List<Peers.Peer> peers = new ArrayList<>();
    for (int i = 0; i < 8; i++) {
      int peak = i % 2 == 0 ? 11 : 6;
      History one =
          labelled(
              history("monthly", 48 + i, t -> t % 12 == peak ? 300 : 100, Map.of()),
              "peak " + peak);
      Peers.Peer.of(one, fit(one, Peers.NONE)).ifPresent(peers::add);
    }
    History young = labelled(history("monthly", 5, t -> 40, Map.of()), "peak 11");
    assertFollows(young, new Peers(peers), t -> t % 12 == 11 ? 120 : 40, 15);
  }

  private static History labelled(History history, String label) {
    return history.withCovariates(
        history
            .covariates()
            .with(Covariate.ofLabels("kind", Covariate.Role.STATIC, List.of(label))));
  }
}
