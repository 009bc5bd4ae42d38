package io.swarmcast.learn.fnn;

import static org.assertj.core.api.Assertions.assertThat;

import io.swarmcast.core.Seed;
import io.swarmcast.kernel.KernelChoice;
import io.swarmcast.kernel.Workspace;
import io.swarmcast.learn.Examples;
import io.swarmcast.learn.Learner;
import io.swarmcast.learn.Regressor;
import io.swarmcast.learn.SampleExamples;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class LearnersTest {
  private final Workspace workspace = new Workspace(KernelChoice.fastest().kernels());

  static Stream<Learner> learners() {
    return Stream.of(
        new FnnLearner(List.of(6), 0.01, new Stopping(50, 0.001, 0)),
        new FnnLearner(List.of(6), 0, new Stopping(1_000, 0.01, 6)),
        new BackpropLearner(6, 0.01, 0.9, 200, 0),
        new BackpropLearner(6, 0.64, 0.9, 200, 0));
  }

  @ParameterizedTest
  @MethodSource("learners")
  void learnsANonlinearFunctionAndRepeatsItself(Learner learner) {
    Examples unseen = SampleExamples.of(200, 2, 2, 2);
    Regressor model = learner.fit(SampleExamples.of(300, 2, 2, 1), new Seed(1), workspace);
    assertThat(unseen.squaredError(model))
        .isLessThan(0.5 * unseen.squaredError(inputs -> new double[2]))
        .isEqualTo(
            unseen.squaredError(
                learner.fit(SampleExamples.of(300, 2, 2, 1), new Seed(1), workspace)));
  }

  @Test
  void akaikesCriterionPaysForUnitsOnlyWhereTheyHelp() {
    FnnLearner learner = new FnnLearner(List.of(1, 8), 0, new Stopping(100, 0.01, 6));
    Examples curved = SampleExamples.of(200, 3, 2, 1);
    Examples noise = new Examples(curved.inputs(), SampleExamples.of(200, 3, 2, 2).targets());
    assertThat(((FnnLearner) learner.tunedTo(curved, new Seed(1), workspace)).sizes())
        .containsExactly(8);
    assertThat(((FnnLearner) learner.tunedTo(noise, new Seed(1), workspace)).sizes())
        .containsExactly(1);
  }
}
