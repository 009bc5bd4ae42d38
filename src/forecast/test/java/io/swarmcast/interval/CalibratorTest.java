package io.swarmcast.interval;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.swarmcast.Samples;
import io.swarmcast.model.Spread;
import io.swarmcast.model.Trajectory;
import io.swarmcast.series.Bounds;
import io.swarmcast.stats.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.junit.jupiter.api.Test;

/**
 * Errors of a known distribution go in, and its quantiles must come out. Every forecast is 100 with
 * a scale of 10, so an error of one scale is an actual value of 110.
 */
class CalibratorTest {
  private static final double FORECAST = 100;
  private static final double SCALE = 10;
  private static final int ORIGINS = 1_000;

  // The 90% quantiles of the normal distribution, and of Student's t with 4 degrees of freedom.
  private static final double Z90 = 1.2816;
  private static final double T90 = 1.5332;

  @Test
  void manyNormalErrorsGiveTheNormalQuantiles() {
    HoldoutErrors series = evenly(share -> 2 * normal(share));
    Calibration made = amongTwenty(series);
    assertThat(distance(made, 0.9)).isCloseTo(2 * Z90, within(0.01));
    assertThat(distance(made, 0.1)).isCloseTo(-2 * Z90, within(0.01));
    assertThat(distance(made, 0.975)).isCloseTo(2 * 1.96, within(0.02));
    assertThat(distance(made, 0.5)).isZero();
  }

  @Test
  void withoutErrorsItIsAWideTDistribution() {
    // A mean size of 1.5 scales, and 18% more for a hold-out of at most one horizon.
    HoldoutErrors none = errors(List.of(), 0, 1);
    assertThat(
            distance(
                new Calibrator(List.of(none), 1, Prediction.Scaling.SIGNED)
                    .learned()
                    .calibrate(none),
                0.9))
        .isCloseTo(1.5 * T90 * 1.18, within(1e-3));
  }

  @Test
  void oneWindowLeansOnTheTDistributionAndIsWidened() {
    // Errors of size 1 in one window suggest a size of sqrt(1 + 1/1). Their own quantile, which is
    // 1, gets one part in eleven, and the t distribution's at that size gets ten.
    HoldoutErrors series = errors(List.of(new double[] {1, -1}), 1, 1);
    assertThat(
            distance(
                new Calibrator(List.of(series), 2, Prediction.Scaling.SIGNED)
                    .learned()
                    .calibrate(series),
                0.9))
        .isCloseTo((1 + 10 * Math.sqrt(2) * T90) / 11 * 1.18, within(1e-3));
  }

  @Test
  void aClearSkewIsKeptLessWhatLuckExplains() {
    // An exponential's deciles lie ln 5 above and ln 1.8 below its median. That is a skew of
    // (1.609 - 0.588) / (1.609 + 0.588) = 0.465, of which 0.2 is put down to luck.
    Calibration made = amongTwenty(evenly(share -> -Math.log(1 - share) - Math.log(2)));
    assertThat(distance(made, 0.9) / -distance(made, 0.1)).isCloseTo(1.265 / 0.735, within(0.02));
  }

  @Test
  void aBiasWidensBothSidesAlike() {
    // Errors spread evenly from 1 to 2: 80% of them are smaller than 1.8.
    Calibration made = amongTwenty(evenly(share -> 1 + share));
    assertThat(distance(made, 0.9)).isCloseTo(1.8, within(0.01));
    assertThat(distance(made, 0.1)).isCloseTo(-1.8, within(0.01));
  }

  @Test
  void aWildSeriesCountsAsTwiceATypicalOneAndGetsItsOwnFactor() {
    HoldoutErrors typical = evenly(CalibratorTest::normal);
    HoldoutErrors wild = evenly(share -> 10 * normal(share));
    List<HoldoutErrors> group = new ArrayList<>(Collections.nCopies(19, typical));
    group.add(wild);
    Calibrator calibrator = new Calibrator(group, 1, Prediction.Scaling.SIGNED);
    // 80% of the mixture 0.95 N(0, 1) + 0.05 N(0, 2^2) lies within 1.329.
    assertThat(distance(calibrator.learned().calibrate(typical), 0.9))
        .isCloseTo(1.329, within(0.01));
    // Its 1,000 errors weigh against 8 for the group.
    assertThat(distance(calibrator.learned().calibrate(wild), 0.9))
        .isCloseTo(1.329 * Math.pow(10, 1_000 / 1_008.0), within(0.05));
  }

  @Test
  void aRoughHoldoutIsPartlyTakenBack() {
    // Over 1.5 horizons, half of the logarithm is: four times as rough halves the widths.
    List<double[]> rows = List.of(new double[] {1}, new double[] {-1});
    assertThat(distance(amongTwenty(errors(rows, 1.5, 4)), 0.9))
        .isCloseTo(distance(amongTwenty(errors(rows, 1.5, 1)), 0.9) / 2, within(1e-9));
  }

  @Test
  void eachStepGetsTheSizeOfItsOwnErrors() {
    Calibration made =
        amongTwenty(
            errors(
                shares()
                    .map(CalibratorTest::normal)
                    .mapToObj(z -> new double[] {z, 2 * z, 3 * z})
                    .toList(),
                ORIGINS,
                1));
    assertThat(made.quantile(prediction(3, Bounds.NONE), Tail.at(0.9)))
        .containsExactly(
            new double[] {100 + 10 * Z90, 100 + 20 * Z90, 100 + 30 * Z90}, within(0.2));
  }

  @Test
  void independentErrorsAddUpAsARootAndEqualOnesInFull() {
    double[] noise = Samples.noise(4 * ORIGINS, 1);
    HoldoutErrors independent =
        errors(
            IntStream.range(0, ORIGINS)
                .mapToObj(i -> Arrays.copyOfRange(noise, 4 * i, 4 * i + 4))
                .toList(),
            ORIGINS,
            1);
    HoldoutErrors equal =
        errors(shares().mapToObj(share -> Vectors.filled(4, normal(share))).toList(), ORIGINS, 1);
    assertThat(distanceOfTotal(independent, 4)).isCloseTo(Math.sqrt(4) * Z90, within(0.15));
    assertThat(distanceOfTotal(equal, 4)).isCloseTo(4 * Z90, within(0.03));
  }

  @Test
  void aSeriesThatIsNeverNegativeIsCalibratedInLogarithms() {
    // The value plus four scales is lognormal around 140, with a deviation of 0.2.
    HoldoutErrors plain = evenly(share -> 14 * Math.expm1(0.2 * normal(share)));
    Calibration made =
        amongTwenty(
            new HoldoutErrors(
                plain.actual(), plain.forecasts(), plain.profiles(), null, true, ORIGINS));
    Prediction prediction = prediction(1, new Bounds(0, Double.MAX_VALUE, false));
    assertThat(made.quantile(prediction, Tail.at(0.9))[0])
        .isCloseTo(140 * Math.exp(0.2 * Z90) - 40, within(0.2));
    assertThat(made.quantile(prediction, Tail.at(0.1))[0])
        .isCloseTo(140 * Math.exp(-0.2 * Z90) - 40, within(0.2));
  }

  @Test
  void countsGetTheQuantilesOfANegativeBinomial() {
    // With mean 2 and variance 4, P(k) = (k + 1) / 2^(k + 2). The running sums are
    // 0.25, 0.5, 0.688, 0.813, 0.891, 0.938.
    assertThat(DoubleStream.of(0.2, 0.4, 0.6, 0.8, 0.85, 0.9).map(p -> Counts.quantile(2, 4, p)))
        .containsExactly(0.0, 1.0, 2.0, 3.0, 4.0, 5.0);
  }

  @Test
  void theSpreadOfCountsIsThatOfTheHoldout() {
    // A geometric count with mean 100 has the variance 100 (1 + 100). The history's dispersion
    // suggests 100 (1 + 50), so the factor is 2, by 1,000 values against 200 for a factor of 1.
    HoldoutErrors geometric =
        evenly(share -> (Math.floor(Math.log(1 - share) / Math.log(100 / 101.0)) - 100) / SCALE);
    HoldoutErrors counted =
        new HoldoutErrors(
            geometric.actual(),
            geometric.forecasts(),
            geometric.profiles(),
            new Counts(100, 50.9, false),
            true,
            ORIGINS);
    assertThat(CountSpread.of(List.of(counted)))
        .isCloseTo(Math.pow(2, 1_000 / 1_200.0), within(1e-9));
  }

  private static double normal(double share) {
    return new NormalDistribution(null, 0, 1).inverseCumulativeProbability(share);
  }

  private static DoubleStream shares() {
    return IntStream.range(0, ORIGINS).mapToDouble(i -> (i + 0.5) / ORIGINS);
  }

  /** One-step errors at evenly spaced quantiles, so that there is no sampling error. */
  private static HoldoutErrors evenly(DoubleUnaryOperator quantile) {
    return errors(
        shares().map(quantile).mapToObj(error -> new double[] {error}).toList(), ORIGINS, 1);
  }

  /** The errors are in scales, by origin; the benchmark forecast is off by {@code roughness}. */
  private static HoldoutErrors errors(List<double[]> rows, double windows, double roughness) {
    return new HoldoutErrors(
        rows.stream().map(row -> values(row, 0)).toList(),
        rows.stream().map(row -> Trajectory.of(Vectors.filled(row.length, FORECAST))).toList(),
        rows.stream()
            .map(row -> new ErrorScale(Vectors.filled(row.length, SCALE), values(row, roughness)))
            .map(scale -> new ErrorProfile(scale, FORECAST, 0))
            .toList(),
        null,
        false,
        windows);
  }

  private static double[] values(double[] errors, double offset) {
    return DoubleStream.of(errors).map(error -> FORECAST + SCALE * (error + offset)).toArray();
  }

  private static Calibration amongTwenty(HoldoutErrors series) {
    return new Calibrator(
            Collections.nCopies(20, series),
            series.actual().get(0).length,
            Prediction.Scaling.SIGNED)
        .learned()
        .calibrate(series);
  }

  private static Prediction prediction(int horizon, Bounds bounds) {
    return new Prediction(
        Vectors.filled(horizon, FORECAST),
        Vectors.filled(horizon, SCALE),
        Spread.UNKNOWN,
        new double[0],
        null,
        bounds,
        Double.NaN);
  }

  /** From the first step's forecast to its quantile, in scales. */
  private static double distance(Calibration made, double share) {
    return (made.quantile(prediction(1, Bounds.NONE), Tail.at(share))[0] - FORECAST) / SCALE;
  }

  /** From the forecast of the whole horizon's total to its 90% quantile, in scales. */
  private static double distanceOfTotal(HoldoutErrors series, int horizon) {
    double[] totals =
        new Distribution(prediction(horizon, Bounds.NONE), amongTwenty(series))
            .summed(Summing.cumulative(horizon))
            .quantile(0.9);
    return (totals[horizon - 1] - horizon * FORECAST) / SCALE;
  }
}
