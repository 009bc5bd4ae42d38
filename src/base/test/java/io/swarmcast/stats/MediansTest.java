package io.swarmcast.stats;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;

class MediansTest {
  private static final double[] AWKWARD = {
    0.0, -0.0, 1, Math.nextUp(1.0), -1, Double.MAX_VALUE, -Double.MAX_VALUE, Double.MIN_VALUE
  };

  private final Random random = new Random(5);

  private double[] values(int count) {
    return Vectors.of(
        count,
        t ->
            random.nextBoolean() ? AWKWARD[random.nextInt(AWKWARD.length)] : random.nextGaussian());
  }

  private static double bySorting(double[] values, int from, int to) {
    double[] window = Arrays.copyOfRange(values, Math.max(0, from), Math.min(values.length, to));
    Arrays.sort(window);
    return Medians.ofSorted(window, window.length);
  }

  @Test
  void aRunningMedianHasTheBitsOfEachWindowSorted() {
    for (int round = 0; round < 300; round++) {
      double[] values = values(random.nextInt(60));
      int half = random.nextInt(20);

      assertThat(Medians.running(values, half))
          .isEqualTo(Vectors.of(values.length, t -> bySorting(values, t - half, t + half + 1)));
    }
  }

  @Test
  void soHasAMedianOfThree() {
    double[] values = values(1_000);

    assertThat(Vectors.of(998, t -> Medians.ofThree(values[t], values[t + 1], values[t + 2])))
        .isEqualTo(Vectors.of(998, t -> bySorting(values, t, t + 3)));
  }
}
