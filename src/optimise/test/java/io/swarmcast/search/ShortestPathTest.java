package io.swarmcast.search;

import static org.assertj.core.api.Assertions.assertThat;

import io.swarmcast.core.Seed;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ShortestPathTest {
  @ParameterizedTest
  @CsvSource({"1,9", "2,9", "5,9", "9,9", "30,7"})
  void equalsBruteForce(int horizon, int maxCuts) {
    CutGrid grid = CutGrid.of(horizon, maxCuts);
    for (int seed = 0; seed < 10; seed++) {
      Seed root = new Seed(seed);
      ToDoubleFunction<Segment> error =
          segment ->
              segment.length() * root.with(segment.from()).with(segment.to()).rng().uniform();
      List<Partition> all =
          IntStream.range(0, 1 << grid.bits())
              .mapToObj(
                  number -> {
                    double[] position = new double[grid.bits()];
                    IntStream.range(0, position.length)
                        .forEach(bit -> position[bit] = (number >> bit & 1) == 1 ? 1 : 0);
                    return grid.decode(position);
                  })
              .sorted(Comparator.comparingDouble(partition -> partition.error(error)))
              .limit(4)
              .toList();
      assertThat(ShortestPath.best(grid, error, 4))
          .extracting(SearchTrace.Leader::partition)
          .isEqualTo(all);
    }
  }
}
