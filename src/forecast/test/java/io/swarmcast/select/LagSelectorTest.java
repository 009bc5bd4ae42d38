package io.swarmcast.select;

import static org.assertj.core.api.Assertions.assertThat;

import io.swarmcast.Samples;
import io.swarmcast.search.Segment;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class LagSelectorTest {
  @ParameterizedTest
  @EnumSource(names = {"PMI", "DELTA"})
  void findsThreePlantedLagsAmongFifteenForMostSeeds(Criterion criterion) {
    int found = 0;
    for (int seed = 0; seed < 10; seed++) {
      double[] y = Samples.noise(400, seed);
      for (int t = 15; t < y.length; t++) {
        y[t] =
            0.25 * y[t]
                + 0.9 * Math.sin(2 * y[t - 2])
                + 0.8 * Math.cos(2 * y[t - 7])
                - 0.8 * Math.tanh(2 * y[t - 11]);
      }
      double[][] inputs =
          IntStream.range(100, 400)
              .mapToObj(t -> IntStream.rangeClosed(1, 15).mapToDouble(lag -> y[t - lag]).toArray())
              .toArray(double[][]::new);
      double[][] targets =
          IntStream.range(100, 400).mapToObj(t -> new double[] {y[t]}).toArray(double[][]::new);
      List<Integer> lags =
          IntStream.of(
                  new LagSelector(inputs, targets, 300)
                      .select(criterion, new Segment(0, 1), () -> {}))
              .mapToObj(column -> column + 1)
              .toList();
      found += lags.containsAll(List.of(2, 7, 11)) && lags.size() <= 5 ? 1 : 0;
    }
    assertThat(found).isGreaterThan(5);
  }
}
