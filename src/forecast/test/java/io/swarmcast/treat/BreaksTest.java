package io.swarmcast.treat;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.swarmcast.Samples;
import io.swarmcast.series.History;
import io.swarmcast.series.Series;
import io.swarmcast.series.Timeline;
import io.swarmcast.stats.Vectors;
import java.time.LocalDate;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/**
 * Breaks that were planted at known places in a level of 100, with noise of 1%. Each must be found
 * at its place and with its size, and what only resembles one must be left alone.
 */
class BreaksTest {
  private static final int LENGTH = 80;

  @Test
  void aLevelShiftIsFoundAtItsPlaceAndEarlierValuesAreMovedToIt() {
    Repair repair = treated(LENGTH, t -> t < 50 ? 100 : 150);
    assertFound(repair, Finding.Kind.LEVEL_SHIFT, 50, 50);
    assertThat(repair.findings.get(0).size()).isCloseTo(1.5, within(0.03));
    assertThat(repair.values).containsExactly(Vectors.filled(LENGTH, 150), within(7.0));
    assertThat(repair.result().otherLevel()).isNull();
  }

  @Test
  void aStepMustBeFiveTimesTheUsualOne() {
    // A median of three values has a deviation of 0.67%, and a difference of two such of 0.95%.
    assertThat(treated(LENGTH, t -> t < 50 ? 100 : 103).findings).isEmpty();
    assertFound(treated(LENGTH, t -> t < 50 ? 100 : 110), Finding.Kind.LEVEL_SHIFT, 50, 50);
    // Without noise, the usual step counts as 0.1%.
    assertThat(treated(history(LENGTH, 0, t -> t < 50 ? 100 : 100.45)).findings).isEmpty();
    assertFound(
        treated(history(LENGTH, 0, t -> t < 50 ? 100 : 100.55)), Finding.Kind.LEVEL_SHIFT, 50, 50);
  }

  @Test
  void aShiftOfUnderFourValuesMayYetBeUndone() {
    assertThat(treated(LENGTH, t -> t < LENGTH - 3 ? 100 : 200).result().otherLevel().ratio())
        .isCloseTo(0.5, within(0.02));
    assertThat(treated(LENGTH, t -> t < LENGTH - 4 ? 100 : 200).result().otherLevel()).isNull();
  }

  @Test
  void exactlyTheValuesOfAShockCountAsMissing() {
    // Without noise, which could pass for the tail of a slow recovery.
    Repair repair = treated(history(LENGTH, 0, t -> t >= 30 && t < 36 ? 40 : 100));
    assertFound(repair, Finding.Kind.SHOCK, 30, 35);
    assertThat(IntStream.range(0, LENGTH).filter(t -> Double.isNaN(repair.values[t])))
        .containsExactly(30, 31, 32, 33, 34, 35);
  }

  @Test
  void aSeriesWithMoreThanFourStepsIsSimplyRough() {
    assertThat(treated(200, t -> 100 * Math.pow(1.5, Math.floorDiv(t, 40))).findings).hasSize(4);
    assertThat(treated(240, t -> 100 * Math.pow(1.5, Math.floorDiv(t, 40))).findings).isEmpty();
  }

  @Test
  void aSeriesOfUnder16ValuesIsLeftAlone() {
    assertThat(treated(15, t -> t < 14 ? 100 : 200).findings).isEmpty();
    assertFound(treated(16, t -> t < 15 ? 100 : 200), Finding.Kind.LAST_SPIKE, 15, 15);
  }

  @Test
  void aStepThatTheCycleBeforeHadTooIsLeftAlone() {
    // Two cycles are too few for the season to be taken out.
    IntToDoubleFunction summers = t -> t % 40 >= 20 && t % 40 < 26 ? 200 : 100;
    assertThat(treated(LENGTH, summers).findings).hasSize(2);
    assertThat(treated(history(LENGTH, 0.01, summers).withSeasons(List.of(40))).findings).isEmpty();
  }

  @Test
  void aLastValueThatStandsAloneCountsAsMissingButMayBeTrue() {
    Repair partial = treated(LENGTH, t -> t == LENGTH - 1 ? 40 : 100);
    assertFound(partial, Finding.Kind.PARTIAL_LAST, LENGTH - 1, LENGTH - 1);
    assertThat(partial.values[LENGTH - 1]).isNaN();
    assertThat(partial.result().otherLevel().ratio()).isCloseTo(0.4, within(0.02));
  }

  @Test
  void aLastValueOver15TimesTheExpectedOneIsATypingError() {
    assertThat(treated(LENGTH, t -> t == LENGTH - 1 ? 1_400 : 100).result().otherLevel().ratio())
        .isCloseTo(14, within(0.5));
    Repair mistyped = treated(LENGTH, t -> t == LENGTH - 1 ? 1_600 : 100);
    assertFound(mistyped, Finding.Kind.LAST_SPIKE, LENGTH - 1, LENGTH - 1);
    assertThat(mistyped.result().otherLevel()).isNull();
  }

  @Test
  void aLastSpikeAfterThreeLikeItIsUsual() {
    assertThat(treated(LENGTH, t -> t % 20 == 19 ? 300 : 100).findings).isEmpty();
    assertFound(treated(60, t -> t % 20 == 19 ? 300 : 100), Finding.Kind.LAST_SPIKE, 59, 59);
  }

  private static History history(int length, double deviation, IntToDoubleFunction level) {
    double[] noise = Samples.noise(length, 1);
    double[] values =
        IntStream.range(0, length)
            .mapToDouble(t -> level.applyAsDouble(t) * (1 + deviation * noise[t]))
            .toArray();
    return Series.of("a", LocalDate.of(2020, 1, 1), "daily", values)
        .history()
        .withSeasons(List.of());
  }

  private static Repair treated(int length, IntToDoubleFunction level) {
    return treated(history(length, 0.01, level));
  }

  private static Repair treated(History history) {
    Repair repair = new Repair(history, List.of(Finding.Kind.values()));
    Breaks.treat(repair);
    return repair;
  }

  private static void assertFound(Repair repair, Finding.Kind kind, int first, int last) {
    Timeline timeline = repair.history.timeline();
    assertThat(repair.findings)
        .extracting(finding -> List.of(finding.kind(), finding.from(), finding.to()))
        .containsExactly(List.of(kind, timeline.label(first), timeline.label(last)));
  }
}
