package io.swarmcast.stats;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class IndicesTest {
  @Test
  void ofEqualKeysTheFirstWins() {
    double[] keys = {2, 1, 3, 1, 3};
    assertThat(Indices.argMin(5, i -> keys[i])).isEqualTo(1);
    assertThat(Indices.argMax(5, i -> keys[i])).isEqualTo(2);
    assertThat(Indices.ascending(IntStream.range(0, 5), i -> keys[i]))
        .containsExactly(1, 3, 0, 2, 4);
  }

  @Test
  void aSpreadNeverRepeatsAnIndex() {
    assertThat(Indices.spread(10, 4)).containsExactly(0, 2, 5, 7);
    assertThat(Indices.spread(3, 4)).containsExactly(0, 1, 2);
    assertThat(Indices.spread(0, 4)).isEmpty();
  }

  @Test
  void aBinarySearchGivesTheSizeWhereNothingHolds() {
    assertThat(Indices.firstWhere(9, i -> i >= 4)).isEqualTo(4);
    assertThat(Indices.firstWhere(9, i -> false)).isEqualTo(9);
  }

  @Test
  void theLastChunkTakesWhatIsLeft() {
    assertThat(Indices.chunks(List.of(1, 2, 3), 2)).containsExactly(List.of(1, 2), List.of(3));
  }
}
