package io.swarmcast.stats;

import static io.swarmcast.Samples.airPassengers;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.swarmcast.core.Seed;
import io.swarmcast.kernel.ScalarKernels;
import io.swarmcast.kernel.Workspace;
import io.swarmcast.learn.Examples;
import io.swarmcast.learn.regression.ArLearner;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.linear.MatrixUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * The expected values are R's: cor.test, aov, TukeyHSD, ptukey, friedman.test, p.adjust, acf, pacf,
 * adf.test and ar.ols.
 */
class AgreementWithRTest {
  private static final double[][] BLOCKS = {
    {10, 12, 12, 15},
    {8, 9, 11, 11},
    {14, 13, 18, 20},
    {7, 7, 7, 12},
    {11, 15, 13, 19},
    {9, 10, 14, 13}
  };

  private static double[] pValues(Stream<Significance> results) {
    return results.mapToDouble(Significance::pValue).toArray();
  }

  @Test
  void autocorrelationsOfASeriesWholeAndContinued() {
    double[] air = airPassengers();
    for (LagSums sums :
        List.of(
            LagSums.of(air),
            LagSums.of(Arrays.copyOf(air, 130)).followedBy(Arrays.copyOfRange(air, 130, 144)))) {
      double[] acf = sums.autocorrelations();
      assertThat(acf).hasSize(22);
      assertThat(Examples.pick(acf, new int[] {1, 12, 21}))
          .containsExactly(
              new double[] {0.948047340752, 0.760395042263, 0.457223757114}, within(1e-10));
      assertThat(Examples.pick(LagSums.partial(acf), new int[] {0, 1, 12, 20}))
          .containsExactly(
              new double[] {0.948047340752, -0.229421874117, -0.539691241907, 0.045752935204},
              within(1e-10));
    }
  }

  @Test
  void dickeyFuller() {
    assertThat(DickeyFuller.test(airPassengers()).statistic())
        .isCloseTo(-7.31857134692, within(1e-8));
    assertThat(DickeyFuller.test(airPassengers()).isStationary()).isTrue();
    double[] summed = DoubleStream.of(airPassengers()).map(value -> value - 280).toArray();
    Arrays.parallelPrefix(summed, Double::sum);
    assertThat(DickeyFuller.test(summed).statistic()).isCloseTo(2.50084973042, within(1e-8));
    assertThat(DickeyFuller.test(summed).isStationary()).isFalse();
  }

  @Test
  void autoregressionByLeastSquares() {
    double[] air = airPassengers();
    double[][] lags =
        IntStream.range(3, 144)
            .mapToObj(t -> new double[] {air[t - 1], air[t - 2], air[t - 3]})
            .toArray(double[][]::new);
    assertThat(
            new ArLearner()
                .fitOne(
                    lags,
                    Arrays.copyOfRange(air, 3, 144),
                    true,
                    new Seed(0),
                    new Workspace(new ScalarKernels()))
                .weights())
        .containsExactly(
            new double[] {1.348228586535, -0.591841558670, 0.201824900528, 13.640997093143},
            within(1e-9));
  }

  @Test
  void mannKendallWithTies() {
    Significance result =
        MannKendall.test(new double[] {3, 1, 4, 1, 5, 9, 2, 6, 5, 3, 5, 8, 9, 7, 9});
    assertThat(result.statistic()).isCloseTo(2.70338134134, within(1e-6));
    assertThat(result.pValue()).isCloseTo(0.00686379498545, within(1e-6));
    assertThat(MannKendall.test(new double[9]).pValue()).isEqualTo(1);
  }

  @Test
  void anovaAndTukey() {
    double[][] groups = MatrixUtils.createRealMatrix(BLOCKS).transpose().getData();
    Anova.Result result =
        new Anova(4).test(Stream.of(groups).map(RunningMoments::of).toList()).orElseThrow();
    assertThat(result.overall().statistic()).isCloseTo(2.864, within(1e-6));
    assertThat(result.overall().pValue()).isCloseTo(0.0624335102122, within(1e-6));
    assertThat(pValues(result.pairs().stream().map(Anova.Pair::difference)))
        .containsExactly(
            new double[] {
              0.9224606152933,
              0.4955752568809,
              0.0527444013254,
              0.8513048769101,
              0.1727749973280,
              0.5484818955432
            },
            within(1e-6));
    assertThat(
            new Anova(2)
                .test(
                    List.of(
                        RunningMoments.of(new double[] {1, 1, 1}),
                        RunningMoments.of(new double[] {2, 2, 2}))))
        .isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"4,6,660,0.0542893320086", "2,10,30,0.9131528089835", "1,2,5,0.5110840804304"})
  void theStudentizedRange(double q, int groups, int freedom, double above) {
    assertThat(new StudentizedRange(groups).above(q, freedom)).isCloseTo(above, within(1e-6));
  }

  @Test
  void friedmanWithTiesAndHochberg() {
    Friedman result = friedman(BLOCKS);
    assertThat(result.overall().statistic()).isCloseTo(12.8333333333, within(1e-6));
    assertThat(result.overall().pValue()).isCloseTo(0.00501125131708, within(1e-6));
    assertThat(result.meanRanks())
        .containsExactly(
            new double[] {1.33333333333, 2.08333333333, 2.83333333333, 3.75}, within(1e-6));
    assertThat(pValues(result.againstBest().stream()))
        .containsExactly(
            new double[] {1, 0.31430466047385, 0.08834268981689, 0.00355709200627}, within(1e-6));
    assertThat(Friedman.hochberg(new double[] {.01, .04, .04, .03, .5}))
        .containsExactly(new double[] {.05, .08, .08, .08, .5}, within(1e-6));
    assertThat(friedman(new double[4][3]).overall().pValue()).isEqualTo(1);
  }

  private static Friedman friedman(double[][] blocks) {
    Friedman.RankSums ranks = new Friedman.RankSums(blocks[0].length);
    Stream.of(blocks).forEach(ranks::add);
    return Friedman.test(ranks);
  }
}
