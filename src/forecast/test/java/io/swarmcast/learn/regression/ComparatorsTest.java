package io.swarmcast.learn.regression;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.swarmcast.Samples;
import io.swarmcast.core.Seed;
import io.swarmcast.kernel.ScalarKernels;
import io.swarmcast.kernel.Workspace;
import io.swarmcast.learn.Learner;
import io.swarmcast.learn.SampleExamples;
import io.swarmcast.learn.fnn.BfgsLearner;
import io.swarmcast.learn.lazy.LazyLearner;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class ComparatorsTest {
  private static final Workspace WORKSPACE = new Workspace(new ScalarKernels());

  static Stream<Learner> nonlinear() {
    return Stream.of(
        new SvrLearner(10, 0.2, 0.1),
        new MarsLearner(2, 21),
        new BfgsLearner(8, 0.01, 300),
        new LazyLearner(3, 30, false, false));
  }

  @ParameterizedTest
  @MethodSource("nonlinear")
  void aNonlinearLearnerBeatsTheLinearOneOnCurvedData(Learner learner) {
    ToDoubleFunction<Learner> error =
        one ->
            SampleExamples.of(300, 2, 2, 2)
                .squaredError(
                    one.fitForUse(SampleExamples.of(400, 2, 2, 1), new Seed(1), WORKSPACE));
    assertThat(error.applyAsDouble(learner)).isLessThan(0.4 * error.applyAsDouble(new ArLearner()));
  }

  @Test
  void marsFindsAHingeAndPrunesTheRest() {
    double[][] inputs = SampleExamples.of(400, 3, 1, 1).inputs();
    double[] noise = Samples.noise(400, 5);
    Splines model =
        new MarsLearner(1, 21)
            .fitOne(
                inputs,
                IntStream.range(0, 400)
                    .mapToDouble(row -> 2 * Math.max(0, inputs[row][1] - 0.5) + 0.3 * noise[row])
                    .toArray(),
                true,
                new Seed(1),
                WORKSPACE);
    assertThat(model.terms())
        .anyMatch(
            term ->
                term.size() == 1
                    && term.get(0).input() == 1
                    && Math.abs(term.get(0).knot() - 0.5) < 0.15);
    assertThat(model.predict(new double[] {0, 2, 0})[0]).isCloseTo(3, within(0.2));
    // On noise, the forward pass finds gains until it has all 21 terms.
    assertThat(new MarsLearner(1, 21).fitOne(inputs, noise, true, new Seed(1), WORKSPACE).terms())
        .hasSizeLessThan(10);
  }

  @Test
  void arPassesOverAnInputThatRepeatsAnother() {
    double[][] inputs = {{1, 1}, {2, 2}, {4, 4}, {5, 5}};
    assertThat(
            new ArLearner()
                .fitOne(inputs, new double[] {3, 5, 9, 11}, true, new Seed(0), WORKSPACE)
                .weights())
        .containsExactly(new double[] {2, 0, 1}, within(1e-12));
  }
}
