package io.swarmcast.search;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CutGridTest {
  @Test
  void thePapersExampleDecodesToThreeFiveTwo() {
    double[] position = {0, 0, 1, 0, 0, 0, 0, 1, 0};
    assertThat(CutGrid.of(10, 100).decode(position).lengths()).containsExactly(3, 5, 2);
  }

  @Test
  void theLandmarksHoldMimoDirectAndEqualBlocks() {
    CutGrid grid = CutGrid.of(18, 17);
    assertThat(grid.landmarks().stream().map(grid::decode))
        .contains(
            Partition.blocks(18, 18),
            Partition.blocks(18, 1),
            Partition.blocks(18, 6),
            Partition.blocks(18, 3));
    assertThat(grid.segments()).hasSize(171).doesNotHaveDuplicates();
  }

  @ParameterizedTest
  @ValueSource(ints = {19, 20, 56, 365, 10_000})
  void aLongHorizonHasNoMoreSegmentsAndStartsWithASingleStep(int horizon) {
    CutGrid grid = CutGrid.of(horizon, 17);
    assertThat(grid.cuts())
        .startsWith(1)
        .isSorted()
        .doesNotHaveDuplicates()
        .allMatch(cut -> cut < horizon);
    assertThat(grid.segments()).hasSize(171);
  }
}
