package io.swarmcast.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.swarmcast.core.Rng;
import io.swarmcast.core.Seed;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class KernelsTest {
  private static final Kernels SIMD = KernelChoice.fastest().kernels();
  private static final Kernels SCALAR = new ScalarKernels();

  @Test
  void theVectorKernelsAreInUse() {
    assertThat(SIMD).isInstanceOf(VectorKernels.class);
  }

  @Test
  void productsAgreeToTheBitAndWithTheDefinition() {
    Rng rng = new Seed(1).rng();
    for (int trial = 0; trial < 40; trial++) {
      int rows = 1 + rng.below(13);
      int depth = 1 + rng.below(300);
      int columns = 1 + rng.below(40);
      Workspace workspace = new Workspace(SIMD);
      Matrix a = random(workspace.matrix(rows, depth), rng);
      Matrix b = random(workspace.matrix(depth, columns), rng);
      Matrix fast = workspace.matrix(rows, columns);
      Matrix slow = workspace.matrix(rows, columns);
      new Algebra(SIMD).product(a, b, fast);
      new Algebra(SCALAR).product(a, b, slow);
      assertThat(fast.data).isEqualTo(slow.data);
      int row = rng.below(rows);
      int column = rng.below(columns);
      assertThat(fast.get(row, column))
          .isCloseTo(
              IntStream.range(0, depth).mapToDouble(p -> a.get(row, p) * b.get(p, column)).sum(),
              within(1e-11));
    }
  }

  @Test
  void productsOfFloatsAgreeToTheBitAndWithTheDefinition() {
    Rng rng = new Seed(2).rng();
    for (int trial = 0; trial < 40; trial++) {
      FloatMatrix a = new FloatMatrix(1 + rng.below(13), 1 + rng.below(130));
      FloatMatrix b = new FloatMatrix(a.columns, 1 + rng.below(70));
      for (float[] data : new float[][] {a.data, b.data}) {
        IntStream.range(0, data.length).forEach(cell -> data[cell] = (float) rng.gaussian());
      }
      FloatMatrix turned = new FloatMatrix(a.columns, a.rows);
      turned.copyTransposed(a);
      FloatMatrix fast = new FloatMatrix(a.rows, b.columns);
      FloatMatrix slow = new FloatMatrix(a.rows, b.columns);
      new Algebra(SIMD).transposedProduct(turned, b, fast);
      new Algebra(SCALAR).product(a, b, slow);
      for (int cell = 0; cell < a.rows * b.columns; cell++) {
        int row = cell / b.columns;
        int column = cell % b.columns;
        assertThat((double) fast.get(row, column))
            .isEqualTo(slow.get(row, column))
            .isCloseTo(
                IntStream.range(0, a.columns)
                    .mapToDouble(p -> a.get(row, p) * b.get(p, column))
                    .sum(),
                within(1e-4));
      }
    }
  }

  @Test
  void sigmoidsAgreeToTheBitAndWithTheLogisticFunction() {
    double[] inputs = IntStream.range(0, 800).mapToDouble(i -> (i - 400) * 0.1237).toArray();
    inputs[0] = -1e300;
    inputs[1] = Double.POSITIVE_INFINITY;
    double[] fast = inputs.clone();
    double[] slow = inputs.clone();
    double[] fastSlopes = new double[inputs.length];
    double[] slowSlopes = new double[inputs.length];
    SIMD.sigmoid(fast, fastSlopes, inputs.length);
    SCALAR.sigmoid(slow, slowSlopes, inputs.length);
    assertThat(fast)
        .isEqualTo(slow)
        .containsExactly(
            DoubleStream.of(inputs).map(x -> 1 / (1 + Math.exp(-x))).toArray(), within(1e-13));
    assertThat(fastSlopes).isEqualTo(slowSlopes);
  }

  @Test
  void factoringReportsAMatrixThatIsNotPositiveDefinite() {
    Matrix system = new Workspace(SIMD).matrix(2, 2);
    system.set(0, 0, 1);
    system.set(0, 1, 2);
    system.set(1, 1, 1);
    assertThat(new Algebra(SIMD).factor(system)).isFalse();
  }

  private static Matrix random(Matrix matrix, Rng rng) {
    for (int row = 0; row < matrix.rows; row++) {
      for (int column = 0; column < matrix.columns; column++) {
        matrix.set(row, column, rng.gaussian());
      }
    }
    return matrix;
  }
}
