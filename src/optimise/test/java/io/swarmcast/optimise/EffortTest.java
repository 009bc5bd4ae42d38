package io.swarmcast.optimise;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.swarmcast.core.Seed;
import io.swarmcast.search.Search;
import io.swarmcast.search.SearchLimits;
import io.swarmcast.stats.Moments;
import io.swarmcast.stats.Vectors;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class EffortTest {
  private static final Space MIXED =
      Space.empty()
          .withReal("x", -5, 5)
          .withInteger("n", 0, 20)
          .withChoice("c", "a", "b", "c", "d")
          .withBit("on")
          .withReal("idle", 0, 1);

  private static double mixed(Point point) {
    return 10 * Math.abs(point.real("x") - 2)
        + Math.abs(point.integer("n") - 7)
        + (point.choice("c").equals("c") ? 0 : 3)
        + (point.bit("on") ? 0 : 2);
  }

  private static Course run(
      Optimiser optimiser,
      Space space,
      ToDoubleFunction<Point> fitness,
      SearchLimits limits,
      long seed) {
    Search search = new Effort(limits, 0).start(optimiser, space, List.of(), new Seed(seed));
    Course.Builder course = new Course.Builder();
    while (search.asked() > 0) {
      List<double[]> positions = search.moveHere();
      course.add(
          search.score(
              positions, positions.stream().map(space::at).mapToDouble(fitness).toArray(), 1));
    }
    return course.build();
  }

  private static double median(
      Optimiser optimiser, Space space, ToDoubleFunction<Point> fitness, int budget) {
    return Moments.median(
        Vectors.of(
            9,
            seed ->
                Moments.min(
                    run(optimiser, space, fitness, SearchLimits.of(budget), seed).losses())));
  }

  @ParameterizedTest
  @EnumSource(value = Optimiser.class, mode = EnumSource.Mode.EXCLUDE, names = "RANDOM")
  void eachBeatsRandomSearchOnAMixedSpaceAndOnBits(Optimiser optimiser) {
    assertThat(median(optimiser, MIXED, EffortTest::mixed, 1_500)).isLessThan(0.05);
    assertThat(median(Optimiser.RANDOM, MIXED, EffortTest::mixed, 1_500)).isGreaterThan(1);
    Space bits = Space.empty().withBits("b", 40);
    ToDoubleFunction<Point> wrong =
        point -> IntStream.range(0, 40).filter(at -> point.bits("b")[at] != (at % 3 == 0)).count();
    assertThat(median(optimiser, bits, wrong, 3_000)).isLessThanOrEqualTo(2);
    assertThat(median(Optimiser.RANDOM, bits, wrong, 3_000)).isGreaterThan(7);
  }

  @Test
  void cmaEsLearnsTheShapeOfANarrowValleyThatLiesAskew() {
    Space space = Space.empty().withReals("x", 6, -10, 10);
    assertThat(
            median(
                Optimiser.CMA_ES,
                space,
                point -> {
                  double[] x = Vectors.map(point.reals("x"), value -> value - 3);
                  return 1e6 * Moments.sum(x) * Moments.sum(x) + Vectors.dot(x, x);
                },
                4_000))
        .isLessThan(1e-10);
  }

  @ParameterizedTest
  @EnumSource(Optimiser.class)
  void eachKeepsItsLimitsExactlyAndSurvivesFailures(Optimiser optimiser) {
    assertThat(
            run(
                    optimiser,
                    MIXED,
                    point -> point.bit("on") ? Double.NaN : mixed(point),
                    SearchLimits.of(777),
                    1)
                .losses())
        .hasSize(777);
    assertThat(run(optimiser, MIXED, point -> Double.NaN, SearchLimits.of(777), 1).losses())
        .hasSize(777);
    assertThat(
            run(optimiser, MIXED, point -> 1, new SearchLimits(10_000, 100, Long.MAX_VALUE), 1)
                .losses()
                .length)
        .isBetween(101, 300);
    assertThat(
            run(optimiser, MIXED, EffortTest::mixed, new SearchLimits(10_000, 10_000, 3), 1).ends())
        .hasSize(3);
  }

  @Test
  void theCourseShowsWhatMatteredAndHowTheSwarmDrewTogether() {
    Course random = run(Optimiser.RANDOM, MIXED, EffortTest::mixed, SearchLimits.of(900), 1);
    assertThat(random.importance(MIXED).keySet()).startsWith("x", "n");
    assertThat(random.importance(MIXED).get("x")).isGreaterThan(0.6);
    assertThat(random.importance(MIXED).get("idle")).isLessThan(0.01);
    assertThat(Moments.mean(random.curves(MIXED.genes()).spread())).isCloseTo(1, within(0.03));
    Course.Curves swarm =
        run(Optimiser.PSO, MIXED, EffortTest::mixed, SearchLimits.of(900), 1).curves(MIXED.genes());
    assertThat(swarm.spread()[swarm.spread().length - 1]).isLessThan(0.7 * swarm.spread()[0]);
    assertThat(swarm.best()).isSortedAccordingTo(Comparator.reverseOrder());
    assertThat(swarm.evaluations()).startsWith(30).endsWith(900);
  }
}
