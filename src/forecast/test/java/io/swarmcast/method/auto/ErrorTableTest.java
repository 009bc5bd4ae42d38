package io.swarmcast.method.auto;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.swarmcast.method.combination.MemberForecasts;
import io.swarmcast.search.Segment;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/**
 * The loss of a mix, and the weights that minimise it, on errors simple enough to solve by hand.
 */
class ErrorTableTest {
  private static final double[] EVEN = {1, 1};
  private static final Segment FIRST_STEP = new Segment(0, 1);

  @Test
  void theLossIsTheSumOfTheMixsAbsoluteErrors() {
    ErrorTable table = table(PlantedErrors.of(1, new double[] {1, -2}, new double[] {3, 2}));
    double[] slopes = new double[2];
    // At each of two origins the mix errs by 0.75 + 0.75 = 1.5, and by -1.5 + 0.5 = -1.
    assertThat(table.loss(new double[] {0.75, 0.25}, new Segment(0, 2), slopes)).isEqualTo(5);
    assertThat(slopes).containsExactly(2 * (1 + 2), 2 * (3 - 2));
    assertThat(table.loss(new double[] {0.75, 0.25}, new Segment(1, 2), slopes)).isEqualTo(2);
  }

  @Test
  void aWildSeriesCountsAsThreeUnitsOnAverage() {
    // Errors of 100 and 300 average 200, so they become 1.5 and 4.5.
    assertThat(lossOfFirst(table(PlantedErrors.ofOneStep(1, 100, 300))))
        .isCloseTo(2 * 1.5, within(1e-9));
  }

  @Test
  void anAbsentMemberErrsAsTheOthersDo() {
    ErrorTable table = table(PlantedErrors.of(1, new double[] {2}, new double[0]));
    assertThat(table.loss(new double[] {0, 1}, FIRST_STEP, new double[2])).isEqualTo(2 * 2);
  }

  @Test
  void eightSeriesAreFoldedBySeriesAndFewerByTime() {
    List<MemberForecasts> group =
        IntStream.range(0, 8).mapToObj(i -> PlantedErrors.ofOneStep(1, i % 2, 0)).toList();
    ErrorTable bySeries = ErrorTable.of(group, EVEN, 1);
    assertThat(lossOfFirst(bySeries.fold(0))).isZero();
    assertThat(lossOfFirst(bySeries.fold(1))).isEqualTo(4 * 2);
    ErrorTable byTime = ErrorTable.of(group.subList(0, 7), EVEN, 1);
    assertThat(lossOfFirst(byTime.fold(0))).isEqualTo(3);
    assertThat(lossOfFirst(byTime.fold(1))).isEqualTo(3);
  }

  @Test
  void littleEvidenceMovesTheWeightsPartOfTheWay() {
    // One window has a trust of 1.25. The minimum of 1.25 ln(1.2 - 0.2 w) plus the divergence from
    // even weights has w / (1 - w) = exp(0.25 / (1.2 - 0.2 w)), which w = 0.5572 solves.
    assertThat(table(PlantedErrors.ofOneStep(1, 1, 1.2)).fit(EVEN, FIRST_STEP))
        .containsExactly(new double[] {0.5572, 0.4428}, within(1e-3));
  }

  @Test
  void moreWindowsMoveThemFurther() {
    // 32 windows have 32^0.7 times the trust, which is 14.14. Errors of 1 and 1.05 then give
    // w / (1 - w) = exp(0.7071 / (1.05 - 0.05 w)), and w = 0.6672.
    assertThat(table(PlantedErrors.ofOneStep(32, 1, 1.05)).fit(EVEN, FIRST_STEP)[0])
        .isCloseTo(0.6672, within(1e-3));
  }

  @Test
  void sparseDemandIsJudgedByItsSquaredErrors() {
    // Half of 3 squared, at each of two origins.
    assertThat(lossOfFirst(table(PlantedErrors.as(PlantedErrors.ofOneStep(1, 3, 1), true, false))))
        .isEqualTo(9);
  }

  @Test
  void oppositeErrorsAreWeightedToCancel() {
    // 0.75 * 1 - 0.25 * 3 = 0.
    assertThat(table(PlantedErrors.ofOneStep(10, 1, -3)).fit(EVEN, FIRST_STEP)[0])
        .isCloseTo(0.75, within(0.01));
  }

  @Test
  void membersThatErrAlikeKeepTheirPriors() {
    assertThat(table(PlantedErrors.ofOneStep(10, 2, 2)).fit(new double[] {3, 1}, FIRST_STEP))
        .containsExactly(new double[] {0.75, 0.25}, within(1e-9));
  }

  private static ErrorTable table(MemberForecasts series) {
    return ErrorTable.of(List.of(series), EVEN, series.actual().get(0).length);
  }

  private static double lossOfFirst(ErrorTable table) {
    return table.loss(new double[] {1, 0}, FIRST_STEP, new double[2]);
  }
}
