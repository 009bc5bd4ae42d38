package io.swarmcast.method.auto;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.swarmcast.method.combination.GroupWeights;
import io.swarmcast.method.combination.MemberForecasts;
import io.swarmcast.model.Mix;
import org.junit.jupiter.api.Test;

/**
 * A series' own weights. A member's weight is multiplied by exp(-5 x), where x is the logarithm of
 * its error over the least one, less an allowance for luck of 0.8 / windows.
 */
class GroupWeightsTest {
  private static final GroupWeights EVEN =
      new GroupWeights(Mix.of(1, 0.5, 0.5), 1.25, 0.9, new double[] {0.5, 0.5}, null);

  @Test
  void aDifferenceThatLuckExplainsChangesNothing() {
    // ln 2 = 0.69 is under 0.8.
    assertThat(shareOfSecond(PlantedErrors.ofOneStep(1, 1, -2))).isEqualTo(0.5);
  }

  @Test
  void aClearlyWorseMemberLosesWeight() {
    // x = 1 - 0.8, so the weights are 1 and 1/e.
    assertThat(shareOfSecond(PlantedErrors.ofOneStep(1, 1, Math.E)))
        .isCloseTo(1 / (Math.E + 1), within(1e-9));
  }

  @Test
  void theAllowanceForLuckStopsShrinkingAtFiveWindows() {
    // x = 0.36 - 0.8 / 5.
    assertThat(shareOfSecond(PlantedErrors.ofOneStep(50, 1, Math.exp(0.36))))
        .isCloseTo(1 / (Math.E + 1), within(1e-9));
  }

  @Test
  void aMemberUnderATwentiethOfTheHeaviestIsLeftOut() {
    // exp(-5 * 0.59) = 0.0523, and exp(-5 * 0.6) = 0.0498.
    assertThat(shareOfSecond(PlantedErrors.ofOneStep(2, 1, Math.exp(0.99))))
        .isCloseTo(0.0523 / 1.0523, within(1e-4));
    assertThat(shareOfSecond(PlantedErrors.ofOneStep(2, 1, Math.E))).isZero();
  }

  @Test
  void aMemberThatWasAbsentFromTheHoldoutKeepsItsWeight() {
    assertThat(shareOfSecond(PlantedErrors.of(5, new double[] {1}, new double[0]))).isEqualTo(0.5);
  }

  @Test
  void aMemberWithoutWeightSetsNoStandardForTheOthers() {
    double[] shares = {0, 0.5, 0.5};
    GroupWeights group = new GroupWeights(Mix.of(1, shares), 1, 1, shares, null);
    assertThat(group.of(PlantedErrors.ofOneStep(1, 0.001, 1, 2)).mix().share(2)).isEqualTo(0.5);
  }

  @Test
  void onlyCountsAreScaledByTheGroupsFactor() {
    MemberForecasts series = PlantedErrors.ofOneStep(1, 1, 1);
    assertThat(EVEN.of(series).mix().factor()).isEqualTo(1);
    assertThat(EVEN.of(PlantedErrors.asCounts(series, true)).mix().factor()).isEqualTo(1.25);
  }

  private static double shareOfSecond(MemberForecasts series) {
    return EVEN.of(series).mix().share(1);
  }
}
