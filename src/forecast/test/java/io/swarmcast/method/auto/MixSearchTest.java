package io.swarmcast.method.auto;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.swarmcast.core.Seed;
import io.swarmcast.method.Naive;
import io.swarmcast.method.combination.GroupWeights;
import io.swarmcast.method.combination.MemberForecasts;
import io.swarmcast.model.Mix;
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
                    4,
                    new double[] {0.1, 0.1, 1, 1, 1, 1},
                    new double[] {1, 1, 0.5, 0.5, 0.5, 0.5}))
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
            true);
    assertThat(weigh(both).mix().ends()).containsExactly(6);
  }

  @Test
  void aMemberUnderFourPercentKeepsOnlyAReserve() {
    // At a trust of 5, w / (1 - w) = exp(5 / (2 - w)) leaves the second member 0.7%.
    GroupWeights found = weigh(PlantedErrors.ofOneStep(1, 1, 2));
    assertThat(found.shares()).containsExactly(1, 0);
    assertThat(found.mix().weights()[0]).containsExactly(1, 0.005);
  }

  @Test
  void blendsOfCountsAreRaisedToTheDemandButNeverLowered() {
    // Two forecasts of 5 for a demand of 10, and 200 units on either side for the prior.
    assertThat(
            weigh(PlantedErrors.asCounts(PlantedErrors.ofOneStep(1, -5, -5), true)).countsFactor())
        .isCloseTo(220 / 210.0, within(1e-9));
    assertThat(weigh(PlantedErrors.asCounts(PlantedErrors.ofOneStep(1, 5, 5), true)).countsFactor())
        .isEqualTo(1);
  }

  @Test
  void intermittentDemandLeavesThePriorsAndCorrectsItsRate() {
    // Two rates of 15 for a demand of 10.
    GroupWeights found = weigh(PlantedErrors.asCounts(PlantedErrors.ofOneStep(1, 5), false));
    assertThat(found.rateFactor()).isCloseTo(220 / 230.0, within(1e-9));
    assertThat(found.mix().share(0)).isEqualTo(0.5);
  }

  private static GroupWeights weigh(MemberForecasts series) {
    Auto.Member member = new Auto.Member("naive", new Naive(false), new Naive(false), 1);
    Auto auto = new Auto(List.of(member, member), SWARM, null);
    return DirectRunner.run(
        MixSearch.weigh(auto, List.of(series), series.actual().get(0).length, new Seed(1)));
  }
}
