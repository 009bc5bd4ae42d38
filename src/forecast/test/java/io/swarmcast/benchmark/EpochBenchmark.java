package io.swarmcast.benchmark;

import io.swarmcast.core.Seed;
import io.swarmcast.kernel.KernelChoice;
import io.swarmcast.kernel.ScalarKernels;
import io.swarmcast.kernel.Workspace;
import io.swarmcast.learn.Examples;
import io.swarmcast.learn.SampleExamples;
import io.swarmcast.learn.fnn.LevenbergMarquardt;
import io.swarmcast.learn.fnn.Network;
import java.util.Arrays;
import java.util.concurrent.TimeUnit;
import org.encog.engine.network.activation.ActivationLinear;
import org.encog.engine.network.activation.ActivationSigmoid;
import org.encog.ml.data.basic.BasicMLDataSet;
import org.encog.neural.networks.BasicNetwork;
import org.encog.neural.networks.layers.BasicLayer;
import org.encog.neural.networks.training.lma.LevenbergMarquardtTraining;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/**
 * One Levenberg-Marquardt epoch, ours beside Encog's. Both train the same network from the same
 * weights on the same rows for ten epochs, on one thread; set-up and rejected steps are charged.
 */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@OperationsPerInvocation(EpochBenchmark.EPOCHS)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 5, time = 1)
@Fork(
    value = 1,
    jvmArgsAppend = {
      "--add-modules=jdk.incubator.vector",
      "-Djdk.incubator.vector.VECTOR_ACCESS_OOB_CHECK=0"
    })
public class EpochBenchmark {
  static final int EPOCHS = 10;

  /** Rows, inputs, hidden units and outputs. */
  @Param({"100-6-4-1", "100-8-6-6", "100-15-10-18"})
  public String shape;

  private Examples examples;
  private Network start;
  private Workspace simd;
  private Workspace scalar;

  @Setup
  public void makeProblem() {
    int[] sizes = Arrays.stream(shape.split("-")).mapToInt(Integer::parseInt).toArray();
    examples = SampleExamples.of(sizes[0], sizes[1], sizes[3], 1);
    start = Network.random(sizes[1], sizes[2], sizes[3], new Seed(2).rng());
    simd = new Workspace(KernelChoice.fastest().kernels());
    scalar = new Workspace(new ScalarKernels());
  }

  @Benchmark
  public double ours() {
    return train(simd);
  }

  @Benchmark
  public double scalar() {
    return train(scalar);
  }

  private double train(Workspace workspace) {
    LevenbergMarquardt training = new LevenbergMarquardt(start, examples, 0, workspace);
    for (int epoch = 0; epoch < EPOCHS; epoch++) {
      if (!training.epoch()) {
        throw new IllegalStateException("training ended early, so the time would be too low");
      }
    }
    return training.loss();
  }

  @Benchmark
  public double peer() {
    BasicNetwork network = new BasicNetwork();
    network.addLayer(new BasicLayer(null, true, examples.inputCount()));
    network.addLayer(new BasicLayer(new ActivationSigmoid(), true, start.hidden().length));
    network.addLayer(new BasicLayer(new ActivationLinear(), false, examples.outputCount()));
    network.getStructure().finalizeStructure();
    copyLayer(start.hidden(), network, 0);
    copyLayer(start.output(), network, 1);
    LevenbergMarquardtTraining training =
        new LevenbergMarquardtTraining(
            network, new BasicMLDataSet(examples.inputs(), examples.targets()));
    training.setThreadCount(1);
    for (int epoch = 0; epoch < EPOCHS; epoch++) {
      training.iteration();
    }
    return training.getError();
  }

  private static void copyLayer(double[][] weights, BasicNetwork network, int layer) {
    for (int to = 0; to < weights.length; to++) {
      for (int from = 0; from < weights[to].length; from++) {
        network.setWeight(layer, from, to, weights[to][from]);
      }
    }
  }
}
