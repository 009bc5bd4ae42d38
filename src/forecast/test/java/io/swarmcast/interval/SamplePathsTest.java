package io.swarmcast.interval;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.swarmcast.core.Rng;
import io.swarmcast.core.Seed;
import io.swarmcast.model.Spread;
import io.swarmcast.model.Trajectory;
import io.swarmcast.series.Bounds;
import io.swarmcast.stats.Indices;
import io.swarmcast.stats.Vectors;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;

/** Every step is normal around 100 with a deviation of 10, so the totals have known quantiles. */
class SamplePathsTest {
  private static final int STEPS = 12;

  private static Distribution steps(Dependence dependence, Counts counts) {
    double[] normal =
        Vectors.map(SignedCalibration.INSIDE, inside -> new Tail(inside, true).deviations());
    double[][] table = {Vectors.filled(STEPS, 1), {}, normal, normal};
    Prediction prediction =
        new Prediction(
            Vectors.filled(STEPS, counts == null ? 100 : 2),
            Vectors.filled(STEPS, 10),
            Spread.UNKNOWN,
            new double[0],
            counts,
            Bounds.NONE,
            Double.NaN);
    return new Distribution(prediction, new SignedCalibration(table, 1, 1, dependence));
  }

  private static double deviationOfTotal(Distribution steps) {
    Interval total = steps.summed(Summing.cumulative(STEPS)).interval(90);
    return (total.upper()[STEPS - 1] - total.lower()[STEPS - 1]) / 2 / 1.645 / 10;
  }

  @Test
  void aStepsPathsAreItsOwnQuantiles() {
    for (Counts counts : Arrays.asList(null, new Counts(2, 3, false))) {
      Distribution steps = steps(Dependence.USUAL, counts);
      SamplePaths paths = new SamplePaths(steps, 200, new Seed(3));
      for (int step = 0; step < STEPS; step++) {
        int at = step;
        assertThat(DoubleStream.of(paths.next()).sorted().toArray())
            .containsExactly(Vectors.of(200, rank -> steps.quantile((rank + 0.5) / 200)[at]));
      }
    }
  }

  @Test
  void totalsSpreadAsTheirDependenceSays() {
    assertThat(deviationOfTotal(steps(new Dependence(0, 0, 0, 0), null)))
        .isCloseTo(Math.sqrt(STEPS), withinPercentage(6));
    assertThat(deviationOfTotal(steps(new Dependence(1, 0, 0, 0), null)))
        .isCloseTo(STEPS, withinPercentage(1));
    // 12 + 2 (11/2 + 10/4 + ...) = 32 for a memory of a half.
    assertThat(deviationOfTotal(steps(new Dependence(0, 0, 0, 1), null)))
        .isCloseTo(Math.sqrt(32), withinPercentage(6));
  }

  @Test
  void aDoubtfulLevelDoesNotCancel() {
    Distribution sure = steps(new Dependence(0, 0, 0, 0), null);
    Distribution doubted =
        new Distribution(sure.prediction().withLevelDoubt(0.1), sure.calibration());
    assertThat(deviationOfTotal(doubted))
        .isCloseTo(Math.sqrt(STEPS + STEPS * STEPS), withinPercentage(6));
  }

  @Test
  void quantilesBeyondThePathsGoOnWidening() {
    Distribution totals = steps(Dependence.USUAL, null).summed(Summing.cumulative(STEPS));
    assertThat(
            DoubleStream.of(0.9, 0.995, 0.999, 0.9999)
                .map(share -> totals.quantile(share)[STEPS - 1])
                .boxed()
                .toList())
        .isSorted()
        .doesNotHaveDuplicates();
  }

  @Test
  void theDependenceOfAHoldoutIsFoundAgain() {
    Rng rng = new Seed(5).rng();
    List<double[]> rows =
        Indices.map(
            3_000,
            origin -> {
              double common = rng.gaussian();
              double[] quick = {rng.gaussian()};
              return Vectors.of(
                  28,
                  step -> {
                    quick[0] = 0.5 * quick[0] + Math.sqrt(0.75) * rng.gaussian();
                    return Math.sqrt(0.2) * common
                        + Math.sqrt(0.4) * quick[0]
                        + Math.sqrt(0.4) * rng.gaussian();
                  });
            });
    ErrorProfile profile =
        new ErrorProfile(new ErrorScale(Vectors.filled(28, 1), new double[28]), 0, 0);
    HoldoutErrors errors =
        new HoldoutErrors(
            rows,
            Collections.nCopies(rows.size(), Trajectory.of(new double[28])),
            Collections.nCopies(rows.size(), profile),
            null,
            false,
            rows.size());

    assertThat(ErrorPairs.ofGroup(List.of(errors), null, Vectors.filled(28, 1)).shares())
        .containsExactly(new double[] {0.2, 0, 0, 0.4}, within(0.04));
  }
}
