package io.swarmcast.learn.ncstar;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.swarmcast.core.Rng;
import io.swarmcast.core.Seed;
import io.swarmcast.core.Settings;
import io.swarmcast.core.Text;
import io.swarmcast.kernel.KernelChoice;
import io.swarmcast.kernel.ScalarKernels;
import io.swarmcast.kernel.Workspace;
import io.swarmcast.learn.Examples;
import io.swarmcast.learn.Regressor;
import io.swarmcast.stats.Moments;
import io.swarmcast.stats.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.regression.OLSMultipleLinearRegression;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class NcstarTest {
  private static final Ncstar TWO_REGIMES =
      new Ncstar(
          List.of(new Transition(8, 0.2, new double[] {0.8, -0.6, 0, 0})),
          new double[][] {{0.7, -0.3, 0, 0, 0.4}, {-1.1, 0.6, 0, 0, -0.3}});

  private final Workspace workspace = new Workspace(KernelChoice.fastest().kernels());

  private static Examples simulate(Regressor process, int rows, long seed) {
    Rng rng = new Seed(seed).rng();
    double[][] inputs = new double[rows][];
    double[][] targets = new double[rows][];
    double[] lags = new double[4];
    for (int t = -100; t < rows; t++) {
      double next = process.predict(lags)[0] + 0.5 * rng.gaussian();
      inputs[Math.max(0, t)] = lags;
      targets[Math.max(0, t)] = new double[] {next};
      lags = new double[] {next, lags[0], lags[1], lags[2]};
    }
    return new Examples(inputs, targets);
  }

  private static double[] targetsOf(Examples examples) {
    return Vectors.transpose(examples.targets())[0];
  }

  @Test
  void theLinearityTestHasItsLevel() {
    long rejected =
        IntStream.range(0, 1_000)
            .parallel()
            .mapToObj(
                seed -> simulate(lags -> new double[] {0.6 * lags[0] - 0.3 * lags[1]}, 500, seed))
            .filter(linear -> Linearity.pValue(linear.inputs(), targetsOf(linear)) < 0.05)
            .count();
    System.out.println("Linear series rejected, of 1,000: " + rejected);
    assertThat(rejected).isBetween(30L, 70L);
  }

  @ParameterizedTest
  @EnumSource
  void twoRegimesAreFoundForMostSeeds(NcstarLearner.Optimiser optimiser) {
    List<Double> ratios = new ArrayList<>();
    int found = 0;
    for (int seed = 0; seed < 10; seed++) {
      Examples all = simulate(TWO_REGIMES, 1_000, seed);
      Examples test = all.pick(IntStream.range(800, 1_000).toArray());
      Regressor model =
          NcstarLearner.from(Settings.defaults(), optimiser)
              .fitForUse(all.pick(IntStream.range(0, 800).toArray()), new Seed(seed), workspace);
      ratios.add(Math.sqrt(test.squaredError(model) / test.squaredError(TWO_REGIMES)));
      found += model.regimes() == 2 && ratios.get(seed) < 1.05 ? 1 : 0;
    }
    System.out.println(
        Text.format(
            "%s: two regimes and an RMSE within 5%% for %d of 10 seeds; worst ratio %.3f",
            optimiser, found, Collections.max(ratios)));
    assertThat(found).isGreaterThan(5);
  }

  @Test
  void theClosedFormEqualsLeastSquaresAndIsTameInAnEmptyRegime() {
    Examples data = simulate(TWO_REGIMES, 203, 1);
    List<Transition> transitions =
        List.of(
            TWO_REGIMES.transitions().get(0),
            new Transition(3, -0.5, new double[] {0, 0, 0.6, 0.8}));
    OLSMultipleLinearRegression peer = new OLSMultipleLinearRegression();
    peer.newSampleData(
        targetsOf(data),
        Stream.of(data.inputs())
            .map(
                row ->
                    DoubleStream.concat(
                            DoubleStream.of(row),
                            transitions.stream()
                                .flatMapToDouble(
                                    one ->
                                        DoubleStream.concat(
                                                DoubleStream.of(row), DoubleStream.of(1))
                                            .map(input -> input * one.membership(row))))
                        .toArray())
            .toArray(double[][]::new));
    RegimeFit fit = new RegimeFit(data.inputs(), targetsOf(data), 2, 1e-9, workspace);
    assertThat(fit.error(transitions))
        .isCloseTo(peer.calculateResidualSumOfSquares(), within(1e-6));
    assertThat(data.squaredError(fit.model(transitions)))
        .isCloseTo(peer.calculateResidualSumOfSquares(), within(1e-6));

    double largest = Moments.max(Vectors.transpose(data.inputs())[0]);
    Ncstar lonely =
        new RegimeFit(data.inputs(), targetsOf(data), 1, 0.01, workspace)
            .model(List.of(new Transition(50, largest + 0.1, new double[] {1, 0, 0, 0})));
    assertThat(DoubleStream.of(lonely.lines()[1])).allMatch(weight -> Math.abs(weight) < 3);
  }

  @Test
  void directionsAreUnitVectorsAndTheGradientMatchesDifferences() {
    Examples data = simulate(TWO_REGIMES, 200, 1);
    Genome genome = Genome.of(data.inputs());
    double[] point = {3, 0.1, 0.5, 2.5, 4, 2, -0.3, 1.2, 0.7, 1};
    Transition first = genome.decode(point).get(0);
    assertThat(Vectors.dot(first.direction(), first.direction())).isCloseTo(1, within(1e-12));
    assertThat(genome.encode(first)).containsExactly(Arrays.copyOf(point, 5), within(1e-12));
    Refit.Slope slope =
        new Refit(
            data.inputs(),
            targetsOf(data),
            genome,
            new RegimeFit(data.inputs(), targetsOf(data), 2, 0.01, workspace),
            new Seed(0))
        .new Slope();
    double value = slope.value(point);
    double[] gradient = slope.gradient();
    for (int i = 0; i < point.length; i++) {
      double[] moved = point.clone();
      moved[i] += 1e-6;
      assertThat(gradient[i]).isCloseTo((slope.value(moved) - value) / 1e-6, within(1e-3));
    }
  }

  @Test
  void aCheckpointEndsAFitAtOnce() {
    AtomicInteger checkpoints = new AtomicInteger();
    Workspace cancelled =
        new Workspace(
            new ScalarKernels(),
            () -> {
              if (checkpoints.incrementAndGet() == 100) {
                throw new CancellationException();
              }
            });
    assertThatThrownBy(
            () ->
                NcstarLearner.from(Settings.defaults(), NcstarLearner.Optimiser.MEMETIC)
                    .fitForUse(simulate(TWO_REGIMES, 800, 1), new Seed(1), cancelled))
        .isInstanceOf(CancellationException.class);
  }
}
