package io.swarmcast.optimise;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.swarmcast.core.RefusedException;
import io.swarmcast.stats.Vectors;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class SpaceTest {
  private static final Space MIXED =
      Space.empty()
          .withBit("on")
          .withInteger("n", 2, 5)
          .withReal("r", -1, 3)
          .withLogReal("rate", 0.01, 100)
          .withChoice("c", "x", "y", "z")
          .withReals("v", 2, 0, 10);

  @Test
  void sharesBecomeValuesAndTheEndsBelongToTheRanges() {
    assertThat(MIXED.at(new double[7]).asMap())
        .containsEntry("on", false)
        .containsEntry("n", 2)
        .containsEntry("r", -1.0)
        .containsEntry("c", "x");
    Point top = MIXED.at(Vectors.filled(7, 1));
    assertThat(
            List.<Object>of(
                top.bit("on"), top.integer("n"), top.real("r"), top.real("rate"), top.choice("c")))
        .containsExactly(true, 5, 3.0, 100.0, "z");
    Point middle = MIXED.at(Vectors.filled(7, 0.5));
    assertThat(middle.real("rate")).isCloseTo(1, within(1e-12));
    assertThat(middle.reals("v")).containsExactly(5, 5);
  }

  @Test
  void eachWholeNumberGetsAnEqualShare() {
    Space space = Space.empty().withInteger("n", 2, 5);
    assertThat(
            IntStream.range(0, 400)
                .mapToObj(at -> space.at(new double[] {(at + 0.5) / 400}).integer("n"))
                .collect(Collectors.groupingBy(n -> n, Collectors.counting())))
        .isEqualTo(Map.of(2, 100L, 3, 100L, 4, 100L, 5, 100L));
  }

  @Test
  void aStartComesBackAsItWasGiven() {
    Space space =
        Space.empty()
            .withBit("on")
            .withInteger("n", 2, 5)
            .withChoice("c", "x", "y", "z")
            .withReal("r", 0, 4);
    Map<String, Object> start = Map.of("on", true, "n", 4, "c", "y", "r", 1.0);
    assertThat(space.at(space.positionOf(start)).asMap()).isEqualTo(start);
    assertThatThrownBy(() -> space.positionOf(Map.of("on", true, "n", 9)))
        .hasMessageContainingAll("\"9\"", "for n");
  }

  @Test
  void whatCannotBeSearchedOrReadIsRefused() {
    assertThatThrownBy(() -> MIXED.withReal("w", 2, 2))
        .isInstanceOf(RefusedException.class)
        .hasMessageContainingAll("w", "empty", "lower number");
    assertThatThrownBy(() -> MIXED.withReal("w", 0, Double.NaN)).hasMessageContaining("NaN");
    assertThatThrownBy(() -> MIXED.withLogReal("w", 0, 1)).hasMessageContaining("above 0");
    assertThatThrownBy(() -> MIXED.withChoice("w", "a", "a")).hasMessageContaining("only once");
    assertThatThrownBy(() -> MIXED.withBit("n")).hasMessageContaining("each name once");
    assertThatThrownBy(() -> MIXED.withBits("w", 1_000)).hasMessageContaining("1,000");
    Point point = MIXED.at(new double[7]);
    assertThatThrownBy(() -> point.real("rat")).hasMessageContaining("Did you mean rate");
    assertThatThrownBy(() -> point.real("n")).hasMessageContaining("Integer");
    assertThatThrownBy(() -> point.real("v")).hasMessageContaining("2 values");
  }
}
