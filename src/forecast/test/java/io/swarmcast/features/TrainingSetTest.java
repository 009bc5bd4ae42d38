package io.swarmcast.features;

import static org.assertj.core.api.Assertions.assertThat;

import io.swarmcast.learn.Examples;
import io.swarmcast.prepare.Level;
import io.swarmcast.search.CutGrid;
import io.swarmcast.search.Segment;
import io.swarmcast.series.Series;
import java.util.Collections;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class TrainingSetTest {
  private static final TrainingSetBuilder WINDOWING = new TrainingSetBuilder(0, 3, true, 1_000);

  /** Each value is its own position, so a row shows where it came from. */
  private static TrainingSet cut(int length, int horizon) {
    Framing.Lags lags =
        new Framing.Lags(WINDOWING.lagsFor(length, 12, horizon, false), Level.NONE, 1);
    return WINDOWING.cut(
        Series.of("a", IntStream.range(0, length).asDoubleStream().toArray()).history(),
        lags,
        lags,
        horizon);
  }

  private static Examples training(
      TrainingSet trainingSet, Segment segment, TrainingSet.Fold fold) {
    Examples all = trainingSet.all(segment);
    return all.pick(trainingSet.trainingRows(segment, fold, all.rows()));
  }

  private static Examples validation(
      TrainingSet trainingSet, Segment segment, TrainingSet.Fold fold) {
    return trainingSet.all(segment).pick(fold.rows());
  }

  private static Set<Double> targets(Examples examples) {
    return Stream.of(examples.targets())
        .flatMapToDouble(DoubleStream::of)
        .boxed()
        .collect(Collectors.toSet());
  }

  @Test
  void everySegmentIsScoredOnTheSameOriginsAndNeverTrainsOnTheirTargets() {
    TrainingSet trainingSet = cut(200, 18);
    assertThat(trainingSet.purged()).isTrue();
    for (TrainingSet.Fold fold : trainingSet.folds()) {
      for (Segment segment : CutGrid.of(18, 17).segments()) {
        Examples validation = validation(trainingSet, segment, fold);
        assertThat(validation.inputs())
            .isDeepEqualTo(validation(trainingSet, new Segment(0, 1), fold).inputs());
        assertThat(validation.targets()[0][0])
            .isEqualTo(validation.inputs()[0][0] + 1 + segment.from());
        assertThat(
                Collections.disjoint(
                    targets(training(trainingSet, segment, fold)), targets(validation)))
            .isTrue();
      }
    }
  }

  @Test
  void aShortSeriesGivesUpLagsThenThePurgeThenFolds() {
    assertThat(cut(50, 18).inputs()[0].length).isLessThan(cut(200, 18).inputs()[0].length);
    assertThat(cut(50, 18).purged()).isFalse();
    assertThat(cut(50, 18).folds()).hasSize(3);
    assertThat(cut(TrainingSetBuilder.shortest(18), 18).folds()).hasSize(2);
  }

  @Test
  void everyLengthThatIsLearnedLeavesRowsInEveryFold() {
    for (int horizon : new int[] {1, 2, 8, 18}) {
      for (int length = TrainingSetBuilder.shortest(horizon); length < 120; length++) {
        TrainingSet trainingSet = cut(length, horizon);
        for (TrainingSet.Fold fold : trainingSet.folds()) {
          assertThat(training(trainingSet, new Segment(0, horizon), fold).rows())
              .isGreaterThanOrEqualTo(3);
          assertThat(validation(trainingSet, new Segment(0, horizon), fold).rows()).isPositive();
        }
      }
    }
  }

  @Test
  void aLongSeriesIsLearnedFromItsLatestOrigins() {
    Examples rows = cut(100_000, 5).all(new Segment(0, 5));
    assertThat(rows.rows()).isEqualTo(1_000);
    assertThat(rows.targets()[999][4]).isEqualTo(99_999);
  }
}
