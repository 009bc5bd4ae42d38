package io.swarmcast.stats;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class MomentsTest {
  @Test
  void quantilesAreThoseOfTheSortedValues() {
    Random random = new Random(1);
    for (int size = 1; size < 200; size++) {
      int distinct = 1 + random.nextInt(2 * size);
      double[] values = random.ints(size, 0, distinct).asDoubleStream().toArray();
      double[] sorted = DoubleStream.of(values).sorted().toArray();
      assertThat(Moments.median(values))
          .isEqualTo(sorted[(size - 1) / 2] / 2 + sorted[size / 2] / 2);
      assertThat(Moments.quantile(values, 0)).isEqualTo(sorted[0]);
      assertThat(Moments.quantile(values, 1)).isEqualTo(sorted[size - 1]);
      double at = 0.9 * (size - 1);
      assertThat(Moments.quantile(values, 0.9))
          .isBetween(sorted[(int) at] - 1e-9, sorted[(int) Math.ceil(at)] + 1e-9);
    }
  }

  @Test
  void aPeakInTheMiddleWhichMakesTheWorstPivotsStillGivesTheMedian() {
    assertThat(
            Moments.median(
                IntStream.rangeClosed(-5_000, 5_000).mapToDouble(i -> -Math.abs(i)).toArray()))
        .isEqualTo(-2_500);
  }
}
