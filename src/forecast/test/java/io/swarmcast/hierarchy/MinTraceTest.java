package io.swarmcast.hierarchy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.swarmcast.core.Settings;
import io.swarmcast.series.Bounds;
import io.swarmcast.series.Series;
import io.swarmcast.stats.Vectors;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MinTraceTest {
  private static SummingMatrix randomHierarchy(Random random) {
    Map<String, Series> bottoms = new TreeMap<>();
    for (int count = 2 + random.nextInt(25); count > 0; count--) {
      String id = random.nextInt(3) + "/" + random.nextInt(3) + "/" + random.nextInt(4);
      bottoms.put(id, Series.of(id, 1, 2));
    }
    return Hierarchy.of(
            List.copyOf(bottoms.values()),
            0,
            Settings.defaults()
                .with("hierarchy", List.of("a/b/c", "a/b*c", "a*b*c").get(random.nextInt(3))))
        .matrix();
  }

  private static List<double[]> correlatedErrors(int series, int times, Random random) {
    double[] shared = DoubleStream.generate(random::nextGaussian).limit(times).toArray();
    return Stream.generate(
            () -> {
              double size = 0.1 + 10 * random.nextDouble();
              return DoubleStream.of(shared)
                  .map(common -> size * (common + random.nextGaussian()))
                  .toArray();
            })
        .limit(series)
        .toList();
  }

  @ParameterizedTest
  @ValueSource(ints = {4, 60})
  void itAgreesWithTheTextbookFormulaWorkedDensely(int times) {
    for (int seed = 0; seed < 40; seed++) {
      Random random = new Random(seed);
      SummingMatrix matrix = randomHierarchy(random);
      int n = matrix.size();
      ErrorCovariance covariance =
          ErrorCovariance.of(correlatedErrors(n, times, random), Vectors.filled(n, 1), times);
      assertThat(covariance.factors().length).isEqualTo(times == 4 ? 0 : times);
      RealMatrix w = MatrixUtils.createRealDiagonalMatrix(covariance.diagonal());
      if (covariance.factors().length > 0) {
        RealMatrix factors = MatrixUtils.createRealMatrix(covariance.factors());
        w = factors.transpose().multiply(factors).add(w);
      }
      RealMatrix s = MatrixUtils.createRealMatrix(n, matrix.bottoms());
      for (int b = 0; b < matrix.bottoms(); b++) {
        s.setEntry(matrix.sums() + b, b, 1);
        for (int[] level : matrix.parents()) {
          s.setEntry(level[b], b, 1);
        }
      }
      double[] base = random.doubles(n, -50, 100).toArray();
      RealMatrix weighted = s.transpose().multiply(MatrixUtils.inverse(w));
      double[] expected =
          s.multiply(MatrixUtils.inverse(weighted.multiply(s))).multiply(weighted).operate(base);
      assertThat(
              new Reconciler(
                      Reconciler.Rule.MINT,
                      matrix,
                      new int[0],
                      covariance,
                      Collections.nCopies(matrix.bottoms(), Bounds.NONE),
                      new double[0])
                  .reconcile(base))
          .containsExactly(expected, within(1e-5));
    }
  }

  @Test
  void theShrinkageIsSchaeferAndStrimmersSumOverPairs() {
    int times = 30;
    List<double[]> series =
        correlatedErrors(7, times, new Random(3)).stream()
            .map(
                row ->
                    DoubleStream.of(row)
                        .map(error -> error / Math.sqrt(Vectors.dot(row, row) / times))
                        .toArray())
            .toList();
    double variances = 0;
    double squares = 0;
    for (double[] one : series) {
      for (double[] other : series) {
        double correlation = Vectors.dot(one, other) / times;
        for (int t = 0; t < times && one != other; t++) {
          variances +=
              (one[t] * other[t] - correlation)
                  * (one[t] * other[t] - correlation)
                  / times
                  / (times - 1);
          squares += correlation * correlation / times;
        }
      }
    }
    double[][] byTime =
        IntStream.range(0, times)
            .mapToObj(t -> series.stream().mapToDouble(row -> row[t]).toArray())
            .toArray(double[][]::new);
    assertThat(ErrorCovariance.shrinkage(byTime)).isCloseTo(variances / squares, within(1e-9));
  }

  @Test
  void aPartThatWouldTurnNegativeStopsAtZeroAndTheOthersTakeTheRest() {
    SummingMatrix matrix = new SummingMatrix(1, 2, new int[][] {{0, 0}});
    ErrorCovariance equal = new ErrorCovariance(new double[] {1, 1, 1}, new double[0][]);
    assertThat(
            new Reconciler(
                    Reconciler.Rule.MINT,
                    matrix,
                    new int[0],
                    equal,
                    Collections.nCopies(2, new Bounds(0, Double.MAX_VALUE, false)),
                    new double[0])
                .reconcile(new double[] {10, 1, 30}))
        .containsExactly(new double[] {20, 0, 20}, within(1e-6));
  }

  @Test
  void topDownSharesByForecastsAndByHistoriesWhereThoseAreAllZero() {
    SummingMatrix matrix = new SummingMatrix(3, 4, new int[][] {{0, 0, 0, 0}, {1, 1, 2, 2}});
    assertThat(
            TopDown.bottom(
                matrix,
                new int[] {0, 1},
                new double[] {100, 30, 10, 1, 4, 0, 0},
                new double[] {9, 9, 3, 2}))
        .containsExactly(new double[] {15, 60, 15, 10}, within(1e-9));
    assertThat(
            TopDown.bottom(
                matrix, new int[] {0, 1}, new double[] {8, 0, 0, 0, 0, 0, 0}, new double[4]))
        .containsExactly(2, 2, 2, 2);
  }
}
