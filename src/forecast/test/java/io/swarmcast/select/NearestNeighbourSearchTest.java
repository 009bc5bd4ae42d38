package io.swarmcast.select;

import static org.assertj.core.api.Assertions.assertThat;

import io.swarmcast.learn.Examples;
import io.swarmcast.learn.SampleExamples;
import io.swarmcast.stats.Vectors;
import java.util.BitSet;
import java.util.Comparator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class NearestNeighbourSearchTest {
  @Test
  void theShortcutsFindTheSameNeighboursAsBruteForce() {
    double[][] rows = SampleExamples.of(81, 7, 1, 1).inputs();
    BitSet lags = BitSet.valueOf(new long[] {0b0101101});
    int[][] nearest = new NearestNeighbourSearch(rows).neighbours(lags);
    for (int flipped = 0; flipped <= 7; flipped++) {
      BitSet changed = (BitSet) lags.clone();
      changed.flip(flipped);
      int[] columns = changed.stream().filter(lag -> lag < 7).toArray();
      for (int row = 0; row < rows.length; row++) {
        double[] own = Examples.pick(rows[row], columns);
        assertThat(nearest[row][flipped])
            .isEqualTo(
                (row < 40 ? IntStream.range(40, 81) : IntStream.range(0, 40))
                    .boxed()
                    .min(
                        Comparator.comparingDouble(
                            other ->
                                Vectors.squaredDistance(own, Examples.pick(rows[other], columns))))
                    .orElseThrow());
      }
    }
  }

  @Test
  void itFindsThePlantedInputs() {
    double[][] rows = SampleExamples.of(400, 10, 1, 2).inputs();
    double[][] targets =
        Stream.of(rows).map(row -> new double[] {row[2] * row[7], row[2]}).toArray(double[][]::new);
    NearestNeighbourSearch search = new NearestNeighbourSearch(rows);
    assertThat(search.select(targets, 0, 2, () -> {}).stream()).containsExactly(2, 7);
    assertThat(search.select(targets, 1, 2, () -> {}).stream()).containsExactly(2);
  }
}
