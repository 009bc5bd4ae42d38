package io.swarmcast.learn.lazy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.swarmcast.Samples;
import io.swarmcast.core.Seed;
import io.swarmcast.kernel.ScalarKernels;
import io.swarmcast.kernel.Workspace;
import io.swarmcast.learn.Examples;
import io.swarmcast.learn.SampleExamples;
import io.swarmcast.stats.LagSums;
import io.swarmcast.stats.Moments;
import io.swarmcast.stats.Vectors;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LazyLearnerTest {
  private static final Workspace WORKSPACE = new Workspace(new ScalarKernels());
  private static final Examples EXAMPLES = SampleExamples.of(60, 3, 4, 1);
  private static final double[] QUERY = {0.1, -0.2, 0.3};

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void theClosedFormEqualsLeavingEachOutInTurn(boolean squares) {
    List<double[]> sorted =
        IntStream.range(0, 60)
            .boxed()
            .sorted(
                Comparator.comparingDouble(
                    row -> Vectors.squaredDistance(QUERY, EXAMPLES.inputs()[row])))
            .map(row -> EXAMPLES.targets()[row])
            .toList();
    Neighbourhood near =
        new Neighbourhood(EXAMPLES.inputs(), EXAMPLES.targets(), QUERY, 40, squares);
    for (int k = 2; k <= 40; k++) {
      double expected = 0;
      double[][] byOutput = Vectors.transpose(sorted.subList(0, k).toArray(double[][]::new));
      for (int o = 0; o < 4; o++) {
        double[] values = byOutput[o];
        double error =
            IntStream.range(0, k)
                .mapToDouble(
                    left ->
                        Math.pow(
                            values[left]
                                - IntStream.range(0, values.length)
                                    .filter(i -> i != left)
                                    .mapToDouble(i -> values[i])
                                    .average()
                                    .orElseThrow(),
                            2))
                .average()
                .orElseThrow();
        expected += (squares ? error * error : error) / 4;
        assertThat(near.mean(k)[o]).isCloseTo(Moments.mean(values), within(1e-12));
      }
      assertThat(near.error(k)).isCloseTo(expected, within(1e-12));
    }
  }

  @Test
  void theLossIsTheMeanOverEveryBoundOnTheNeighbours() {
    Examples validation = SampleExamples.of(10, 3, 4, 2);
    LazyLearner learner = new LazyLearner(2, 20, true, false);
    double expected =
        IntStream.rangeClosed(2, 20)
            .mapToDouble(
                bound ->
                    validation.squaredError(
                        new LazyLearner(2, bound, true, false)
                            .fit(EXAMPLES, new Seed(0), WORKSPACE)))
            .average()
            .orElseThrow();
    assertThat(learner.loss(learner.fit(EXAMPLES, new Seed(0), WORKSPACE), validation))
        .isCloseTo(expected, within(1e-10));
  }

  private static Examples windows(double[] series, int steps) {
    int rows = series.length - 3 - steps + 1;
    return new Examples(
        IntStream.range(0, rows)
            .mapToObj(t -> Arrays.copyOfRange(series, t, t + 3))
            .toArray(double[][]::new),
        IntStream.range(0, rows)
            .mapToObj(t -> Arrays.copyOfRange(series, t + 3, t + 3 + steps))
            .toArray(double[][]::new));
  }

  @Test
  void theAutocorrelationRulePicksTheContinuationThatChangesThemLeast() {
    double[] series = Samples.seasonal(200, 12, 1);
    double[] query = Arrays.copyOfRange(series, 197, 200);
    Neighbours model =
        new LazyLearner(2, 50, false, true).fit(windows(series, 12), new Seed(0), WORKSPACE);
    double[] known = Arrays.copyOfRange(series, 3, 200);
    double[] usual = Moments.autocorrelations(known, 22);
    double[] best =
        IntStream.rangeClosed(2, 50)
            .mapToObj(model.around(query)::mean)
            .min(
                Comparator.comparingDouble(
                    mean -> {
                      double[] longer =
                          Moments.autocorrelations(
                              DoubleStream.concat(DoubleStream.of(known), DoubleStream.of(mean))
                                  .toArray(),
                              22);
                      return -Math.abs(Moments.correlation(longer, usual))
                          - Math.abs(
                              Moments.correlation(LagSums.partial(longer), LagSums.partial(usual)));
                    }))
            .orElseThrow();
    assertThat(model.predict(query)).isEqualTo(best);
    assertThat(
            new LazyLearner(2, 50, false, true)
                .fit(windows(series, 1), new Seed(0), WORKSPACE)
                .series())
        .isNull();
  }
}
