package io.swarmcast.learn.statistical;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.swarmcast.Samples;
import io.swarmcast.method.summary.Fact;
import io.swarmcast.wording.FitWording;
import java.util.stream.DoubleStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class StatisticalModelsTest {
  private static final double[] AIR =
      DoubleStream.of(Samples.airPassengers()).map(value -> value / 512).toArray();

  private static void assertNearR(
      StatisticalModel model, double percent, double first, double seventh, double twelfth) {
    double[] forecast = model.forecast(AIR, 0, 12);
    assertThat(512 * forecast[0]).isCloseTo(first, withinPercentage(percent));
    assertThat(512 * forecast[6]).isCloseTo(seventh, withinPercentage(percent));
    assertThat(512 * forecast[11]).isCloseTo(twelfth, withinPercentage(percent));
  }

  /** The expected values are those of thetaf, ets and auto.arima in R's forecast package. */
  @ParameterizedTest
  @EnumSource(Minimiser.class)
  void theAirPassengersGetNearlyTheForecastsOfR(Minimiser minimiser) {
    assertNearR(Theta.fit(AIR, 12, minimiser), 0.1, 440.08, 602.75, 447.64);
    assertNearR(EtsFitting.best(AIR, 12, minimiser), 5, 441.8, 613.18, 451.97);
    assertNearR(ArimaFitting.best(AIR, 12, minimiser), 3, 445.63, 654.26, 465.51);
    assertThat(FitWording.of(new Fact.EtsForm(EtsFitting.best(AIR, 12, minimiser).form())))
        .matches("ETS\\(M,Ad?,M\\)");
    assertThat(FitWording.of(new Fact.ArimaOrders(ArimaFitting.best(AIR, 12, minimiser).orders())))
        .matches("ARIMA\\(.,1,.\\)\\(.,1,.\\)");
  }

  @ParameterizedTest
  @EnumSource(Minimiser.class)
  void plantedProcessesAreRecovered(Minimiser minimiser) {
    double[] noise = Samples.noise(1_000, 1);
    double[] autoregression = noise.clone();
    double[] smoothed = new double[noise.length];
    double level = 0;
    for (int t = 0; t < noise.length; t++) {
      autoregression[t] += t < 2 ? 0 : 0.5 * autoregression[t - 1] - 0.4 * autoregression[t - 2];
      smoothed[t] = level + noise[t];
      level += 0.3 * noise[t];
    }
    assertThat(ArimaFitting.best(autoregression, 1, minimiser).forecast(autoregression, 0, 1)[0])
        .isCloseTo(0.5 * autoregression[999] - 0.4 * autoregression[998], within(0.15));
    assertThat(FitWording.of(new Fact.EtsForm(EtsFitting.best(smoothed, 1, minimiser).form())))
        .isEqualTo("ETS(A,N,N)");
    assertThat(EtsFitting.best(smoothed, 1, minimiser).alpha()).isCloseTo(0.3, within(0.06));
  }
}
