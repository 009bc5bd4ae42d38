package io.swarmcast.search;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.swarmcast.core.Seed;
import io.swarmcast.core.Settings;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class PopulationTest {
  private static final CutGrid GRID = CutGrid.of(18, 17);
  private static final Partition PLANTED =
      new Partition(
          List.of(
              new Segment(0, 3),
              new Segment(3, 4),
              new Segment(4, 11),
              new Segment(11, 13),
              new Segment(13, 18)));

  static Stream<Population> populations() {
    return Stream.of(
        Swarm.from(Settings.defaults()),
        Genetics.from(Settings.defaults()),
        Genetics.from(Settings.defaults().with("ga.selection", "roulette")));
  }

  private static SearchTrace search(Population population, long seed) {
    SearchLog log = new SearchLog(GRID, population.moves(), 5);
    Search search = GRID.search(population, List.of(), new Seed(seed));
    while (search.asked() > 0) {
      List<double[]> positions = search.moveHere();
      log.add(
          search.score(
              positions, positions.stream().mapToDouble(PopulationTest::wrongCuts).toArray(), 0));
    }
    return log.trace();
  }

  private static double wrongCuts(double[] position) {
    return IntStream.range(0, position.length)
        .filter(
            bit ->
                (position[bit] == 1)
                    != PLANTED.segments().stream().anyMatch(segment -> segment.to() == bit + 1))
        .count();
  }

  @ParameterizedTest
  @MethodSource("populations")
  void reachesAPlantedOptimumFromARandomStart(Population population) {
    // Blind search would hit one partition of 131,072 in under 2% of the runs.
    assertThat(
            LongStream.range(0, 20)
                .filter(seed -> search(population, seed).best().partition().equals(PLANTED))
                .count())
        .isGreaterThanOrEqualTo(18);
  }

  @ParameterizedTest
  @MethodSource("populations")
  void keepsDistinctLeadersAndABestThatNeverWorsens(Population population) {
    SearchTrace trace = search(population, 1);
    assertThat(trace.leaders())
        .hasSize(5)
        .doesNotHaveDuplicates()
        .isSortedAccordingTo(Comparator.comparingDouble(SearchTrace.Leader::fitness));
    assertThat(trace.bestByGeneration())
        .hasSize(101)
        .isSortedAccordingTo(Comparator.reverseOrder());
    assertThat(search(population, 1).meanByGeneration())
        .isEqualTo(trace.meanByGeneration())
        .isNotEqualTo(search(population, 2).meanByGeneration());
  }

  @Test
  void theDefaultSwarmIsThePapers() {
    Swarm swarm = Swarm.from(Settings.defaults());
    assertThat(swarm).isEqualTo(new Swarm(20, 100, 2, 2, 0.9, 0.4, 4));
    assertThat(swarm.inertia(50)).isCloseTo(0.65, within(1e-12));
  }
}
