package io.swarmcast.treat;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.swarmcast.Samples;
import io.swarmcast.Shops;
import io.swarmcast.core.Seed;
import io.swarmcast.series.History;
import io.swarmcast.series.Series;
import io.swarmcast.stats.Vectors;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Each kind of history at several frequencies, lengths, scales and positions, and beside it the
 * kind that must be left alone.
 */
class TreatmentTest {
  private static final List<Finding.Kind> ALL = List.of(Finding.Kind.values());

  record Sample(String frequency, int season, int length, double scale, int seed) {
    /** A position from {@code from} to {@code to}, as shares of the length. */
    int somewhere(double from, double to) {
      return (int) (length * new Seed(seed).with("place").rng().between(from, to));
    }

    Treatment.Fitted treated(List<Finding.Kind> kinds, IntToDoubleFunction factor) {
      double[] noise = Samples.noise(length, seed);
      Series series =
          Series.of(
              "a",
              LocalDate.of(2015, 1, 5),
              frequency,
              IntStream.range(0, length)
                  .mapToDouble(
                      t ->
                          scale
                              * (1 + 0.15 * Math.sin(2 * Math.PI * t / season))
                              * (1 + 0.025 * noise[t])
                              * factor.applyAsDouble(t))
                  .toArray());
      return Treatment.fit(series.history().withSeasons(series.timeline().seasons()), kinds);
    }

    /** Also checks that turning the kind off works. */
    Treatment.Fitted assertFinds(Finding.Kind kind, IntToDoubleFunction factor) {
      Treatment.Fitted fitted = treated(ALL, factor);
      assertThat(fitted.repaired().findings()).extracting(Finding::kind).containsExactly(kind);
      assertThat(
              treated(ALL.stream().filter(other -> other != kind).toList(), factor)
                  .repaired()
                  .findings())
          .extracting(Finding::kind)
          .doesNotContain(kind);
      return fitted;
    }

    void assertFindsNothing(IntToDoubleFunction factor) {
      assertThat(treated(ALL, factor).repaired().findings()).isEmpty();
    }

    void assertLevelThroughout(Treatment.Fitted fitted, double level) {
      assertThat(DoubleStream.of(fitted.repaired().history().values()))
          .allMatch(value -> Math.abs(value / scale / level - 1) < 0.35);
    }
  }

  static Stream<Sample> samples() {
    return IntStream.range(1, 4)
        .boxed()
        .flatMap(
            seed ->
                Stream.of(
                    new Sample("quarterly", 4, 36 + 4 * seed, 3e7, seed),
                    new Sample("monthly", 12, 50 + 13 * seed, 900, 10 + seed),
                    new Sample("weekly", 52, 180 + 17 * seed, 40, 20 + seed),
                    new Sample("daily", 7, 150 + 90 * seed, 0.02, 30 + seed),
                    new Sample("hourly", 24, 24 * 28 + 31 * seed, 500, 40 + seed)));
  }

  @ParameterizedTest
  @MethodSource("samples")
  void anOrdinarySeriesARealTrendAndARecurringDipAreLeftAlone(Sample s) {
    s.assertFindsNothing(t -> 1);
    s.assertFindsNothing(t -> 1 + 3.0 * t / s.length);
    s.assertFindsNothing(t -> (s.length - 1 - t) % s.season < Math.max(1, s.season / 4) ? 0.4 : 1);
  }

  @ParameterizedTest
  @MethodSource("samples")
  void aLaunch(Sample s) {
    int launch = s.somewhere(0.3, 0.85);
    assertThat(
            s.assertFinds(Finding.Kind.LAUNCH, t -> t >= launch ? 1 : t == launch / 2 ? 0.002 : 0)
                .treatment()
                .start())
        .isEqualTo(launch);
  }

  @ParameterizedTest
  @MethodSource("samples")
  void aDiscontinuedItem(Sample s) {
    int end = s.somewhere(0.7, 0.85);
    assertThat(s.assertFinds(Finding.Kind.DISCONTINUED, t -> t < end ? 1 : 0).repaired().ended())
        .isTrue();
  }

  @ParameterizedTest
  @MethodSource("samples")
  void aStockOutInTheMidstOrAtTheEnd(Sample s) {
    int start = s.somewhere(0.4, 0.8);
    s.assertLevelThroughout(
        s.assertFinds(Finding.Kind.STOCK_OUT, t -> t >= start && t < start + 3 ? 0 : 1), 1);
    assertThat(
            s.assertFinds(Finding.Kind.STOCK_OUT, t -> t >= s.length - 2 ? 0 : 1)
                .repaired()
                .otherLevel())
        .isEqualTo(new Treatment.OtherLevel(0, 0));
  }

  @ParameterizedTest
  @MethodSource("samples")
  void aLevelShiftUpOrDown(Sample s) {
    int start = s.somewhere(0.5, 0.88);
    double level = s.seed % 2 == 0 ? 2 : 0.55;
    s.assertLevelThroughout(
        s.assertFinds(Finding.Kind.LEVEL_SHIFT, t -> t < start ? 1 : level), level);
  }

  @ParameterizedTest
  @MethodSource("samples")
  void aLeapOutOfASlowSlumpIsNoNewLevel(Sample s) {
    int leap = s.length - 8;
    Treatment.Fitted fitted =
        s.treated(ALL, t -> t < leap - 10 || t >= leap ? 1 : 0.4 + 0.06 * (leap - t));
    assertThat(fitted.repaired().findings())
        .extracting(Finding::kind)
        .doesNotContain(Finding.Kind.LEVEL_SHIFT);
  }

  @ParameterizedTest
  @MethodSource("samples")
  void aShockThatPassed(Sample s) {
    int start = s.somewhere(0.4, 0.75);
    s.assertLevelThroughout(
        s.assertFinds(
            Finding.Kind.SHOCK,
            t -> t >= start && t < start + 3 + s.seed % 3 ? (s.seed % 2 == 0 ? 0.3 : 2.5) : 1),
        1);
  }

  @ParameterizedTest
  @MethodSource("samples")
  void aLastValueThatStandsAloneIsDoubtedBothWays(Sample s) {
    Treatment.Fitted partial =
        s.assertFinds(Finding.Kind.PARTIAL_LAST, t -> t == s.length - 1 ? 0.45 : 1);
    s.assertLevelThroughout(partial, 1);
    assertThat(partial.repaired().otherLevel().ratio()).isCloseTo(0.45, within(0.07));
    assertThat(
            s.assertFinds(Finding.Kind.LAST_SPIKE, t -> t == s.length - 1 ? 3 : 1)
                .repaired()
                .otherLevel()
                .ratio())
        .isCloseTo(3, within(0.4));
  }

  @ParameterizedTest
  @MethodSource("samples")
  void steadyGrowth(Sample s) {
    assertThat(
            s.assertFinds(Finding.Kind.GROWTH, t -> Math.exp(2.5 * t / s.length))
                .treatment()
                .growth())
        .isCloseTo(2.5 / s.length, withinPercentage(8));
  }

  @ParameterizedTest
  @MethodSource("samples")
  void placesOfTheCycleThatAreAlwaysZero(Sample s) {
    for (int closed : new int[] {1, Math.max(3, s.season / 2)}) {
      Treatment.Fitted fitted =
          s.assertFinds(
              closed == 1 ? Finding.Kind.CLOSED : Finding.Kind.DEAD_SEASON,
              t -> t % s.season < closed ? 0 : 1);
      assertThat(
              fitted.treatment().restore(Vectors.filled(s.season, 1), fitted.repaired().history()))
          .containsExactly(
              IntStream.range(s.length, s.length + s.season)
                  .mapToDouble(t -> t % s.season < closed ? 0 : 1)
                  .toArray());
    }
  }

  @ParameterizedTest
  @MethodSource("samples")
  void zerosAtRandomAreOnlyDemand(Sample s) {
    s.assertFindsNothing(t -> new Seed(s.seed).with(t).rng().chance(0.5) ? 0 : 1);
  }

  @Test
  void aCovariateThatClosesAShopOrExplainsAStepComesFirst() {
    double[] open =
        IntStream.range(0, 207)
            .mapToDouble(t -> t % 7 == 6 || t == 40 || t == 202 ? 0 : 1)
            .toArray();
    double[] noise = Samples.noise(200, 1);
    History shop =
        Series.of(
                "a",
                Shops.START,
                "daily",
                IntStream.range(0, 200).mapToDouble(t -> open[t] * (100 + noise[t])).toArray())
            .withKnown("open", open)
            .history()
            .withSeasons(List.of(7));
    assertThat(Treatment.fit(shop, ALL).treatment().restore(Vectors.filled(7, 1), shop))
        .containsExactly(Arrays.copyOfRange(open, 200, 207));
    double[] price = IntStream.range(0, 207).mapToDouble(t -> t < 150 ? 5 : 7).toArray();
    Series dearer =
        Series.of(
            "a",
            Shops.START,
            "daily",
            IntStream.range(0, 200).mapToDouble(t -> 500 / price[t] + noise[t]).toArray());
    assertThat(Treatment.fit(dearer.history(), ALL).repaired().findings()).hasSize(1);
    assertThat(Treatment.fit(dearer.withKnown("price", price).history(), ALL).repaired().findings())
        .isEmpty();
  }
}
