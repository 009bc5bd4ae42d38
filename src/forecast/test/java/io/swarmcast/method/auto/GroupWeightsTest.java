package io.swarmcast.method.auto;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.swarmcast.method.combination.GroupWeights;
import io.swarmcast.method.combination.MemberForecasts;
import io.swarmcast.model.Mix;
import org.junit.jupiter.api.Test;

/**
 * A series' own weights. With x the logarithm of a member's error over the least one, its weight is
 * multiplied by exp(-0.5 sqrt(windows) x), and by exp(-5 (x - 1.6 / windows)) where that is less
 * than 1.
 */
class GroupWeightsTest {
  private static final double[] HALVES = {0.5, 0.5};
  private static final GroupWeights EVEN =
      new GroupWeights(Mix.of(1, HALVES), false, HALVES, -1, null);

  @Test
  void aDifferenceThatLuckExplainsChangesLittle() {
    // ln 4 = 1.39 is under 1.6, so the weights are 1 and 1/2.
    assertThat(shareOfSecond(PlantedErrors.ofOneStep(1, 1, -4))).isCloseTo(1 / 3.0, within(1e-9));
  }

  @Test
  void aClearlyWorseMemberLosesWeight() {
    // x = 0.6 over four windows: exp(-0.6 - 5 * 0.2).
    assertThat(shareOfSecond(PlantedErrors.ofOneStep(4, 1, Math.exp(0.6))))
        .isCloseTo(1 / (Math.exp(1.6) + 1), within(1e-9));
  }

  @Test
  void theAllowanceForLuckStopsShrinkingAtFiveWindows() {
    // x = 0.4 over sixteen windows: exp(-0.8 - 5 * (0.4 - 0.32)).
    assertThat(shareOfSecond(PlantedErrors.ofOneStep(16, 1, Math.exp(0.4))))
        .isCloseTo(1 / (Math.exp(1.2) + 1), within(1e-9));
  }

  @Test
  void aMemberUnderATwentiethOfTheHeaviestIsLeftOut() {
    // Over four windows the factor is exp(2 - 6 x): 0.0508 at 0.83, and 0.0478 at 0.84.
    assertThat(shareOfSecond(PlantedErrors.ofOneStep(4, 1, Math.exp(0.83))))
        .isCloseTo(0.0508 / 1.0508, within(1e-4));
    assertThat(shareOfSecond(PlantedErrors.ofOneStep(4, 1, Math.exp(0.84)))).isZero();
  }

  @Test
  void aMemberThatWasAbsentFromTheHoldoutKeepsItsWeight() {
    assertThat(shareOfSecond(PlantedErrors.of(5, new double[] {1}, new double[0]))).isEqualTo(0.5);
  }

  @Test
  void aMemberWithoutWeightSetsNoStandardForTheOthers() {
    double[] shares = {0, 0.5, 0.5};
    GroupWeights group = new GroupWeights(Mix.of(1, shares), false, shares, -1, null);
    assertThat(group.of(PlantedErrors.ofOneStep(1, 0.001, 1, 4)).mix().share(2))
        .isCloseTo(1 / 3.0, within(1e-9));
  }

  @Test
  void theStructuralMemberStaysAndGainsWhereItLeftOnlyNoise() {
    GroupWeights group = new GroupWeights(Mix.of(1, HALVES), false, HALVES, 1, null);
    assertThat(group.of(PlantedErrors.ofOneStep(4, 1, 5)).mix().share(1)).isPositive();
    assertThat(
            group
                .of(PlantedErrors.as(PlantedErrors.ofOneStep(1, 1, 1), false, true))
                .mix()
                .share(1))
        .isCloseTo(0.75, within(1e-9));
  }

  private static double shareOfSecond(MemberForecasts series) {
    return EVEN.of(series).mix().share(1);
  }
}
