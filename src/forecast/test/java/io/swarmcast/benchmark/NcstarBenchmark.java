package io.swarmcast.benchmark;

import io.swarmcast.Samples;
import io.swarmcast.kernel.KernelChoice;
import io.swarmcast.kernel.Workspace;
import io.swarmcast.learn.Examples;
import io.swarmcast.learn.SampleExamples;
import io.swarmcast.learn.ncstar.RegimeFit;
import io.swarmcast.learn.ncstar.Transition;
import io.swarmcast.stats.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.regression.OLSMultipleLinearRegression;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.Warmup;

/**
 * One NCSTAR fitness evaluation: the memberships, and the least squares under them. The peer is
 * Commons Math's regression.
 */
@org.openjdk.jmh.annotations.State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Warmup(iterations = 2, time = 1)
@Measurement(iterations = 3, time = 1)
@Fork(
    value = 1,
    jvmArgsAppend = {
      "--add-modules=jdk.incubator.vector",
      "-Djdk.incubator.vector.VECTOR_ACCESS_OOB_CHECK=0"
    })
public class NcstarBenchmark {
  /** Rows, lags and regimes. */
  @Param({"800-4-2", "800-4-6"})
  public String shape;

  private double[][] inputs;
  private double[] targets;
  private List<Transition> transitions;
  private RegimeFit fit;

  @Setup
  public void makeProblem() {
    int[] sizes = Arrays.stream(shape.split("-")).mapToInt(Integer::parseInt).toArray();
    Examples examples = SampleExamples.of(sizes[0], sizes[1], 1, 1);
    inputs = examples.inputs();
    targets = Vectors.transpose(examples.targets())[0];
    transitions =
        IntStream.range(1, sizes[2])
            .mapToObj(j -> new Transition(3, 0.1 * j, Samples.noise(sizes[1], j)))
            .toList();
    fit =
        new RegimeFit(
            inputs,
            targets,
            transitions.size(),
            1e-9,
            new Workspace(KernelChoice.fastest().kernels()));
    if (Math.abs(ours() / peer() - 1) > 1e-6) {
      throw new IllegalStateException("the two do not solve the same problem");
    }
  }

  @Benchmark
  public double ours() {
    return fit.error(transitions);
  }

  @Benchmark
  public double peer() {
    int width = inputs[0].length + 1;
    double[][] design = new double[inputs.length][width * (transitions.size() + 1)];
    for (int row = 0; row < design.length; row++) {
      for (int regime = 0; regime <= transitions.size(); regime++) {
        double membership = regime == 0 ? 1 : transitions.get(regime - 1).membership(inputs[row]);
        for (int i = 0; i < width; i++) {
          design[row][regime * width + i] =
              i == width - 1 ? membership : membership * inputs[row][i];
        }
      }
    }
    OLSMultipleLinearRegression regression = new OLSMultipleLinearRegression();
    regression.setNoIntercept(true);
    regression.newSampleData(targets, design);
    return regression.calculateResidualSumOfSquares();
  }
}
