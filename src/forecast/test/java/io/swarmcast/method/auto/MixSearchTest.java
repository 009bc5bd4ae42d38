package io.swarmcast.method.auto;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.swarmcast.core.Seed;
import io.swarmcast.method.Naive;
import io.swarmcast.method.combination.GroupWeights;
import io.swarmcast.method.combination.MemberForecasts;
import io.swarmcast.model.Mix;
import io.swarmcast.search.Segment;
import io.swarmcast.search.Swarm;
import io.swarmcast.stats.Vectors;
import io.swarmcast.task.DirectRunner;
import java.util.List;
import org.junit.jupiter.api.Test;

/** A group's weights and cuts, from hold-outs in which the better member is known. */
class MixSearchTest {
  private static final MixSearch SWARM = new MixSearch(new Swarm(10, 10, 2, 2, 0.9, 0.4, 4), 5);

  @Test
  void theHorizonIsCutWhereTheBetterMemberChanges() {
    Mix mix =
        weigh(
                PlantedErrors.of(
                    20,
                    new double[] {0.1, 0.1, 1, 1, 1, 1},
                    new double[] {1, 1, 0.25, 0.25, 0.25, 0.25}))
            .mix();
    assertThat(mix.ends()).containsExactly(2, 6);
    assertThat(mix.weights()[0][0]).isGreaterThan(0.9);
    assertThat(mix.weights()[1][1]).isGreaterThan(0.9);
  }

  @Test
  void aCutThatSavesNothingIsNotMade() {
    assertThat(weigh(PlantedErrors.of(4, Vectors.filled(6, 1), Vectors.filled(6, 1))).mix().ends())
        .containsExactly(6);
  }

  @Test
  void aCutThatOnlyOneFoldShowsIsNotMade() {
    // The two origins are the folds, and they disagree at every step on which member is better.
    double[] early = {0.1, 0.1, 0.1, 1, 1, 1};
    double[] late = {1, 1, 1, 0.1, 0.1, 0.1};
    MemberForecasts one = PlantedErrors.of(4, early, late);
    MemberForecasts other = PlantedErrors.of(4, late, early);
    MemberForecasts both =
        new MemberForecasts(
            one.actual(),
            List.of(one.forecasts().get(0), other.forecasts().get(0)),
            1,
            4,
            false,
            true,
            false);
    assertThat(weigh(both).mix().ends()).containsExactly(6);
  }

  @Test
  void aMemberUnderFourPercentKeepsOnlyAReserve() {
    // Eight windows show three times the error to be no bad luck.
    GroupWeights found = weigh(PlantedErrors.ofOneStep(8, 1, 3));
    assertThat(found.shares()).containsExactly(1, 0);
    assertThat(found.mix().weights()[0]).containsExactly(1, 0.005);
  }

  @Test
  void sparseDemandIsScaledToWhatWasSold() {
    // Two forecasts of 5, or of 15, for a demand of 10, and 200 units on either side for the prior.
    assertThat(
            weigh(PlantedErrors.as(PlantedErrors.ofOneStep(1, -5, -5), true, false)).mix().factor())
        .isCloseTo(220 / 210.0, within(1e-9));
    assertThat(
            weigh(PlantedErrors.as(PlantedErrors.ofOneStep(1, 5, 5), true, false)).mix().factor())
        .isCloseTo(220 / 230.0, within(1e-9));
    assertThat(weigh(PlantedErrors.ofOneStep(1, -5, -5)).mix().factor()).isEqualTo(1);
  }

  @Test
  void aShortHoldoutCannotHandMostOfTheWeightToOneMember() {
    double[] even = {1, 1, 1, 1};
    double[] found = {0.85, 0.05, 0.05, 0.05};
    // Two windows allow 0.3 + 0.7 * 2 / 12, and luck explains twice the error.
    List<MemberForecasts> close = List.of(PlantedErrors.ofOneStep(2, 1, 2, 2, 2));
    assertThat(WeightCap.of(ErrorTable.of(close, even, 1), even, new Segment(0, 1)).applied(found))
        .containsExactly(new double[] {0.4167, 0.1944, 0.1944, 0.1944}, within(1e-4));
    List<MemberForecasts> hopeless = List.of(PlantedErrors.ofOneStep(2, 0.1, 2, 2, 2));
    assertThat(
            WeightCap.of(ErrorTable.of(hopeless, even, 1), even, new Segment(0, 1)).applied(found))
        .isEqualTo(found);
  }

  private static GroupWeights weigh(MemberForecasts series) {
    Auto.Member member = new Auto.Member("naive", new Naive(false), new Naive(false), 1, 1);
    Auto auto = new Auto(List.of(member, member), SWARM, null);
    return DirectRunner.run(
        MixSearch.weigh(auto, List.of(series), series.actual().get(0).length, new Seed(1)));
  }
}
