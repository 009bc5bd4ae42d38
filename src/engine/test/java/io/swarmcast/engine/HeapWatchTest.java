package io.swarmcast.engine;

import static org.assertj.core.api.Assertions.assertThat;

import io.swarmcast.engine.HeapWatch.Tally;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class HeapWatchTest {
  private static List<Boolean> verdicts(Tally... readings) {
    HeapWatch watch = new HeapWatch(Arrays.asList(readings).iterator()::next);
    return Stream.generate(watch::isCrawling).limit(readings.length).toList();
  }

  @Test
  void manyCollectionsThatTakeAllTheTimeAreACrawl() {
    assertThat(
            verdicts(new Tally(5, 10, 0), new Tally(15, 960, 1_000), new Tally(30, 1_900, 2_000)))
        .containsExactly(false, false, true);
  }

  @Test
  void oneLongCollectionIsNone() {
    assertThat(verdicts(new Tally(5, 10, 0), new Tally(6, 9_900, 10_000))).containsOnly(false);
  }

  @Test
  void aFullHeapThatLeavesTimeForWorkIsNone() {
    assertThat(verdicts(new Tally(5, 10, 0), new Tally(90, 500, 1_000))).containsOnly(false);
  }

  @Test
  void roomInBetweenStartsTheCountAgain() {
    assertThat(verdicts(new Tally(5, 10, 0), null, new Tally(90, 1_900, 2_000)))
        .containsOnly(false);
  }
}
