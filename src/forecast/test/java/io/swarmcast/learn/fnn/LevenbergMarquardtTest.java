package io.swarmcast.learn.fnn;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.sun.management.ThreadMXBean;
import io.swarmcast.core.Seed;
import io.swarmcast.kernel.KernelChoice;
import io.swarmcast.kernel.ScalarKernels;
import io.swarmcast.kernel.Workspace;
import io.swarmcast.learn.Examples;
import io.swarmcast.learn.SampleExamples;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LevenbergMarquardtTest {
  private final Workspace workspace = new Workspace(KernelChoice.fastest().kernels());

  @ParameterizedTest
  @CsvSource({"30,3,2,1,0", "41,5,4,6,0", "50,8,3,18,2.5", "200,7,7,3,0.1", "4,1,1,1,1"})
  void theStructuredStepEqualsTheDenseStep(
      int rows, int inputs, int units, int outputs, double decay) {
    Examples examples = SampleExamples.of(rows, inputs, outputs, rows);
    Network network = Network.random(inputs, units, outputs, new Seed(3).rng());
    double damping = 0.7;
    RealMatrix jacobian = jacobian(network, examples);
    RealVector weights = MatrixUtils.createRealVector(flat(network));
    RealMatrix normal =
        jacobian
            .transpose()
            .multiply(jacobian)
            .add(
                MatrixUtils.createRealIdentityMatrix(weights.getDimension())
                    .scalarMultiply(damping + decay));
    RealVector dense =
        new LUDecomposition(normal)
            .getSolver()
            .solve(
                jacobian
                    .preMultiply(errors(network, examples))
                    .subtract(weights.mapMultiply(decay)));

    Weights from = Weights.copyOf(network, workspace);
    Weights to = Weights.copyOf(network, workspace);
    ForwardPass pass = new ForwardPass(examples, units, workspace);
    Gradient gradient = new Gradient(examples, units, workspace);
    Curvature curvature = new Curvature(gradient.inputRows, units, workspace);
    pass.run(from);
    gradient.update(from, pass);
    curvature.update(pass, gradient);

    assertThat(new DampedStep(gradient, curvature, decay, workspace).take(from, damping, to))
        .isTrue();
    assertThat(flat(to.toNetwork())).containsExactly(weights.add(dense).toArray(), within(1e-10));
  }

  @Test
  void theGradientEqualsFiniteDifferences() {
    Examples examples = SampleExamples.of(25, 4, 3, 1);
    Network network = Network.random(4, 5, 3, new Seed(2).rng());
    Weights weights = Weights.copyOf(network, workspace);
    ForwardPass pass = new ForwardPass(examples, 5, workspace);
    Gradient gradient = new Gradient(examples, 5, workspace);
    assertThat(pass.run(weights)).isCloseTo(examples.squaredError(network), within(1e-10));
    gradient.update(weights, pass);

    List<Double> differences = new ArrayList<>();
    for (double[] unit : units(network)) {
      for (int i = 0; i < unit.length; i++) {
        double kept = unit[i];
        unit[i] = kept + 1e-6;
        double above = examples.squaredError(network);
        unit[i] = kept - 1e-6;
        differences.add(-(above - examples.squaredError(network)) / 4e-6);
        unit[i] = kept;
      }
    }
    assertThat(flat(new Weights(gradient.hidden, gradient.output).toNetwork()))
        .containsExactly(differences.stream().mapToDouble(d -> d).toArray(), within(1e-6));
  }

  @Test
  void bothKernelsTrainTheSameBitsWhateverTheWorkspaceHeldBefore() {
    Examples examples = SampleExamples.of(150, 8, 6, 5);
    FnnLearner learner = new FnnLearner(List.of(6), 0.01, new Stopping(25, 0, 0));
    new FnnLearner(List.of(9), 1, new Stopping(3, 0, 0))
        .fit(SampleExamples.of(170, 11, 7, 6), new Seed(1), workspace);
    Network fast = learner.fit(examples, new Seed(4), workspace);
    assertThat(flat(fast))
        .isEqualTo(flat(learner.fit(examples, new Seed(4), new Workspace(new ScalarKernels()))));
    assertThat(examples.squaredError(fast))
        .isLessThan(0.4 * examples.squaredError(inputs -> new double[6]));
  }

  @Test
  void anEpochAllocatesNothing() {
    // The scalar twin, because vectors are objects until C2 has compiled a kernel.
    LevenbergMarquardt training =
        new LevenbergMarquardt(
            Network.random(8, 6, 6, new Seed(1).rng()),
            SampleExamples.of(100, 8, 6, 1),
            0,
            new Workspace(new ScalarKernels()));
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    long least = Long.MAX_VALUE;
    for (int epoch = 0; epoch < 10; epoch++) {
      long before = threads.getCurrentThreadAllocatedBytes();
      boolean stepped = training.epoch();
      least = Math.min(least, threads.getCurrentThreadAllocatedBytes() - before);
      assertThat(stepped).isTrue();
    }
    assertThat(least).isZero();
  }

  private static List<double[]> units(Network network) {
    return Stream.concat(Stream.of(network.hidden()), Stream.of(network.output())).toList();
  }

  private static double[] flat(Network network) {
    return units(network).stream().flatMapToDouble(DoubleStream::of).toArray();
  }

  private static RealVector errors(Network network, Examples examples) {
    return MatrixUtils.createRealVector(
        IntStream.range(0, examples.rows())
            .boxed()
            .flatMapToDouble(
                row ->
                    IntStream.range(0, examples.outputCount())
                        .mapToDouble(
                            o ->
                                examples.targets()[row][o]
                                    - network.predict(examples.inputs()[row])[o]))
            .toArray());
  }

  private static RealMatrix jacobian(Network network, Examples examples) {
    int inputs = examples.inputCount() + 1;
    int units = network.hidden().length;
    int outputs = examples.outputCount();
    double[][] jacobian =
        new double[examples.rows() * outputs][units * inputs + outputs * (units + 1)];
    for (int row = 0; row < examples.rows(); row++) {
      double[] x = examples.inputs()[row];
      double[] a = network.activations(x);
      for (int o = 0; o < outputs; o++) {
        double[] derivatives = jacobian[row * outputs + o];
        for (int j = 0; j <= units; j++) {
          derivatives[units * inputs + o * (units + 1) + j] = j < units ? a[j] : 1;
          for (int i = 0; i < inputs && j < units; i++) {
            derivatives[j * inputs + i] =
                network.output()[o][j] * a[j] * (1 - a[j]) * (i < x.length ? x[i] : 1);
          }
        }
      }
    }
    return MatrixUtils.createRealMatrix(jacobian);
  }
}
