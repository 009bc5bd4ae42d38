package io.swarmcast.prepare;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.swarmcast.Samples;
import io.swarmcast.core.Rng;
import io.swarmcast.core.Seed;
import io.swarmcast.core.Settings;
import io.swarmcast.method.summary.Fact;
import io.swarmcast.stats.Moments;
import io.swarmcast.wording.FitWording;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PreparationTest {
  private static final Preparer PREPARER = Preparer.from(Settings.defaults());

  @Test
  void everyTransformInverts() {
    Rng rng = new Seed(1).rng();
    for (int trial = 0; trial < 500; trial++) {
      double value = rng.between(-50, 50);
      long time = rng.below(400) - 100L;
      for (Transform transform :
          List.of(
              new Transform.Rescale(rng.gaussian(), rng.between(0.01, 9)),
              new Transform.Logarithm(rng.between(0.1, 9)),
              new Transform.Season(Samples.noise(2 + rng.below(30), trial)),
              new Transform.Factors(Samples.seasonal(48, 12, trial), 12, rng.chance(0.5)),
              new Transform.DayOfMonth(trial, Samples.noise(31, trial)),
              new Transform.Trend(Samples.noise(3, trial), 100))) {
        assertThat(transform.invert(transform.apply(value, time), time))
            .as("%s", transform)
            .isCloseTo(value, within(1e-9));
      }
    }
  }

  @Test
  void aFittedPreparationInvertsAtAnyScale() {
    Rng rng = new Seed(2).rng();
    for (int trial = 0; trial < 200; trial++) {
      int season = 2 + rng.below(12);
      double unit = StrictMath.pow(10, rng.between(-300, 300));
      double shift = rng.chance(0.5) ? 0 : -100;
      double[] values =
          DoubleStream.of(Samples.seasonal(3 + rng.below(120), season, trial))
              .map(value -> (value + shift) * unit)
              .toArray();
      Preparation preparation = PREPARER.fit(values, List.of(season));
      assertThat(preparation.invert(preparation.apply(values, 0), 0))
          .containsExactly(values, within(1e-9 * unit));
    }
  }

  @Test
  void logsAreTakenOnlyWhereSwingsGrowWithTheLevel() {
    double[] additive =
        IntStream.range(0, 120)
            .mapToDouble(t -> 100 + 5 * t + 20 * Math.sin(t * Math.PI / 6))
            .toArray();
    double[] multiplicative =
        IntStream.range(0, 120)
            .mapToDouble(t -> (100 + 5 * t) * (1 + 0.2 * Math.sin(t * Math.PI / 6)))
            .toArray();
    assertThat(FitWording.of(Fact.of(PREPARER.fit(additive, List.of(12)))))
        .containsExactly("season 12");
    assertThat(FitWording.of(Fact.of(PREPARER.fit(multiplicative, List.of(12)))))
        .containsExactly("logs", "season 12");
  }

  @Test
  void thePapersPreparationAdjustsByX12AndFallsBackOnIndices() {
    Preparer paper = Preparer.from(Settings.defaults().withPreset("bao2013"));
    double[] values = Samples.seasonal(120, 12, 1);
    Preparation preparation = paper.fit(values, List.of(12));
    assertThat(FitWording.of(Fact.of(preparation)))
        .containsExactly("X-12 adjustment", "trend taken out");
    assertThat(preparation.invert(new double[24], 120))
        .containsExactly(Arrays.copyOfRange(Samples.seasonal(144, 12, 1), 120, 144), within(9.0));
    assertThat(FitWording.of(Fact.of(paper.fit(Samples.seasonal(70, 7, 1), List.of(7)))))
        .contains("season 7");
    double[] scaled = paper.fit(Samples.noise(100, 1), List.of()).apply(Samples.noise(100, 1), 0);
    assertThat(new double[] {Moments.min(scaled), Moments.max(scaled)})
        .containsExactly(new double[] {0, 1}, within(1e-12));
  }

  @Test
  void indicesRecoverAWaveAndShrinkOnNoise() {
    double[] wave =
        IntStream.range(0, 12).mapToDouble(t -> 20 * Math.sin(t * Math.PI / 6)).toArray();
    assertThat(SeasonalIndices.estimate(Samples.seasonal(120, 12, 1), 12).orElseThrow().indices())
        .containsExactly(wave, within(2.5));
    double kept =
        IntStream.range(0, 50)
            .mapToDouble(
                seed ->
                    SeasonalIndices.estimate(Samples.noise(60, seed), 12)
                        .map(season -> Moments.variance(season.indices()))
                        .orElse(0.0))
            .average()
            .orElseThrow();
    // Plain means of five cycles of unit noise would have a variance of 0.2.
    assertThat(kept).isLessThan(0.05);
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 4, 7, 12, 24, 52})
  void theSeasonIsFoundFromTheValues(int period) {
    double[] values = Samples.seasonal(Math.max(60, 6 * period), period, period);

    Arrays.setAll(values, t -> values[t] + (period == 2 ? 10 * (t % 2) : 0));
    assertThat(SeasonFinder.find(values)).containsExactly(period);
  }

  @Test
  void noiseWalksAndLinesSeldomHaveASeason() {
    int found = 0;
    for (int seed = 0; seed < 50; seed++) {
      double[] values = Samples.noise(120, seed);
      found += SeasonFinder.find(values).size();
      Arrays.parallelPrefix(values, Double::sum);
      found += SeasonFinder.find(values).size();
    }
    assertThat(found).isLessThanOrEqualTo(5);
    assertThat(SeasonFinder.find(IntStream.range(0, 100).mapToDouble(t -> 0.1 * t).toArray()))
        .isEmpty();
  }

  @Test
  void gapsFollowTheSeasonAndLeaveKnownValuesAlone() {
    double[] whole = IntStream.range(0, 70).mapToDouble(t -> t % 7 == 5 ? 100 : 10).toArray();
    double[] gappy = whole.clone();
    gappy[33] = gappy[34] = gappy[68] = gappy[69] = Double.NaN;
    assertThat(Gaps.fill(gappy, 7)).containsExactly(whole, within(6.0));
    assertThat(Gaps.fill(new double[] {1, Double.NaN, Double.NaN, 4, Double.NaN}, 1))
        .containsExactly(1, 2, 3, 4, 4);
  }
}
