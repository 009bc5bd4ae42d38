package io.swarmcast.benchmark;

import io.swarmcast.Samples;
import io.swarmcast.kernel.KernelChoice;
import io.swarmcast.kernel.Matrix;
import io.swarmcast.kernel.Workspace;
import java.util.concurrent.TimeUnit;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Warmup;

/**
 * Fused multiply-adds a nanosecond: of the product kernel at the size of a large network's
 * curvature, and of a loop that does nothing else.
 */
@org.openjdk.jmh.annotations.State(Scope.Thread)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@Warmup(iterations = 2, time = 1)
@Measurement(iterations = 3, time = 1)
@Fork(
    value = 1,
    jvmArgsAppend = {
      "--add-modules=jdk.incubator.vector",
      "-Djdk.incubator.vector.VECTOR_ACCESS_OOB_CHECK=0"
    })
public class PeakBenchmark {
  private static final int ROWS = 56;
  private static final int DEPTH = 100;
  private static final int COLUMNS = 136;
  private static final int CHAINS = 10;
  private static final int FMAS = ROWS * DEPTH * COLUMNS;
  private static final VectorSpecies<Double> SPECIES = DoubleVector.SPECIES_PREFERRED;

  private final Workspace workspace = new Workspace(KernelChoice.fastest().kernels());
  private final Matrix left = workspace.matrix(ROWS, DEPTH);
  private final Matrix right = workspace.matrix(DEPTH, COLUMNS);
  private final Matrix product = workspace.matrix(ROWS, COLUMNS);
  private final double[] values = Samples.noise(CHAINS + SPECIES.length(), 1);
  private final double[] sums = new double[SPECIES.length()];

  @Benchmark
  @OperationsPerInvocation(FMAS)
  public void ours() {
    workspace.algebra().product(left, right, product);
  }

  /** Enough independent chains to hide the latency on two pipes. */
  @Benchmark
  @OperationsPerInvocation(FMAS)
  public void peer() {
    DoubleVector x = DoubleVector.fromArray(SPECIES, values, CHAINS);
    DoubleVector s0 = DoubleVector.fromArray(SPECIES, values, 0),
        s1 = DoubleVector.fromArray(SPECIES, values, 1),
        s2 = DoubleVector.fromArray(SPECIES, values, 2),
        s3 = DoubleVector.fromArray(SPECIES, values, 3),
        s4 = DoubleVector.fromArray(SPECIES, values, 4),
        s5 = DoubleVector.fromArray(SPECIES, values, 5),
        s6 = DoubleVector.fromArray(SPECIES, values, 6),
        s7 = DoubleVector.fromArray(SPECIES, values, 7),
        s8 = DoubleVector.fromArray(SPECIES, values, 8),
        s9 = DoubleVector.fromArray(SPECIES, values, 9);
    for (int round = 0; round < FMAS / CHAINS / SPECIES.length(); round++) {
      s0 = x.fma(x, s0);
      s1 = x.fma(x, s1);
      s2 = x.fma(x, s2);
      s3 = x.fma(x, s3);
      s4 = x.fma(x, s4);
      s5 = x.fma(x, s5);
      s6 = x.fma(x, s6);
      s7 = x.fma(x, s7);
      s8 = x.fma(x, s8);
      s9 = x.fma(x, s9);
    }
    s0.add(s1).add(s2).add(s3).add(s4).add(s5).add(s6).add(s7).add(s8).add(s9).intoArray(sums, 0);
  }
}
