package io.swarmcast;

import static io.swarmcast.Samples.monthly;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.swarmcast.core.RefusedException;
import io.swarmcast.core.Settings;
import io.swarmcast.job.Forecast;
import io.swarmcast.job.ForecastRequest;
import io.swarmcast.job.ForecastResult;
import io.swarmcast.job.SeriesFailure;
import io.swarmcast.series.Series;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Timeout(120)
class SwarmcastTest {
  @AutoClose private static final Swarmcast swarmcast = Swarmcast.start();

  private static Forecast forecast(Series series, int horizon, String method) {
    return swarmcast
        .submit(ForecastRequest.of(series, horizon).withMethod(method))
        .await()
        .forecast(series.id());
  }

  @ParameterizedTest
  @ValueSource(strings = {"auto", "pso-mismo", "mimo", "direct:fnn"})
  void followsATrendAndASeasonThatSeasonalNaiveMisses(String method) {
    double[] all = Samples.seasonal(138, 12, 1);
    Arrays.setAll(all, t -> all[t] + t);
    Forecast forecast = forecast(monthly("a", Arrays.copyOf(all, 120)), 18, method);
    assertThat(forecast.values()).containsExactly(Arrays.copyOfRange(all, 120, 138), within(9.0));
    assertThat(forecast.times()).startsWith("2020-01-01").endsWith("2021-06-01");
    assertThat(forecast.fallback()).isEmpty();
  }

  @Test
  void theNaiveMethodsRepeatThePast() {
    Series series = Series.of("q", LocalDate.of(2020, 3, 31), "quarterly", 1, 2, 3, 4, 5, 6);
    assertThat(forecast(series, 5, "naive").values()).containsExactly(6, 6, 6, 6, 6);
    assertThat(forecast(series, 5, "seasonal-naive").values()).containsExactly(3, 4, 5, 6, 3);
    assertThat(forecast(series, 2, "naive").times()).containsExactly("2021-09-30", "2021-12-31");
  }

  @ParameterizedTest
  @ValueSource(strings = {"auto", "pso-mismo"})
  void awkwardSeriesGetSensibleForecastsAndABadOneStopsNoOther(String method) {
    double[] wave = Samples.seasonal(60, 12, 2);
    List<Series> series =
        List.of(
            monthly("constant", DoubleStream.generate(() -> 7.5).limit(60).toArray()),
            monthly("zeros", new double[60]),
            monthly("one point", 42),
            monthly("three points", 5, 7, 6),
            monthly("empty", Double.NaN, Double.NaN),
            monthly("negative", DoubleStream.of(wave).map(value -> -value).toArray()),
            monthly("huge", DoubleStream.of(wave).map(value -> value * 1e306).toArray()),
            monthly("tiny", DoubleStream.of(wave).map(value -> value * 1e-306).toArray()),
            monthly("declining", IntStream.range(0, 60).mapToDouble(t -> 60 - t).toArray()));
    ForecastResult result =
        swarmcast.submit(ForecastRequest.of(series, 6).withMethod(method)).await();

    assertThat(result.failures()).containsExactly(new SeriesFailure("empty", "it has no values"));
    assertThat(result.forecast("constant").values()).containsOnly(7.5);
    assertThat(result.forecast("zeros").values()).containsOnly(0);
    assertThat(result.forecast("one point").values()).containsOnly(42);
    assertThat(result.forecast("one point").fallback()).isPresent();
    assertThat(DoubleStream.of(result.forecast("three points").values()))
        .allMatch(value -> value >= 5 && value <= 8);
    assertThat(DoubleStream.of(result.forecast("negative").values()))
        .allMatch(value -> value < -95 && value > -135);
    assertThat(DoubleStream.of(result.forecast("huge").values()))
        .allMatch(value -> value > 95e306 && value < 135e306);
    assertThat(DoubleStream.of(result.forecast("tiny").values()))
        .allMatch(value -> value > 95e-306 && value < 135e-306);
    assertThat(DoubleStream.of(result.forecast("declining").values()))
        .allMatch(value -> value >= 0 && value < 3);
  }

  @Test
  void threadsKernelsAndTheOrderOfSeriesChangeNoBit() {
    List<Series> series =
        new ArrayList<>(
            IntStream.range(0, 5)
                .mapToObj(i -> monthly("s" + i, Samples.seasonal(40 + 15 * i, 12, i)))
                .toList());
    ForecastResult expected = swarmcast.submit(ForecastRequest.of(series, 6)).await();
    for (String machine : List.of("1 auto", "2 scalar", "4 auto")) {
      Collections.rotate(series, 2);
      try (Swarmcast other =
          Swarmcast.start(
              Settings.defaults()
                  .with("engine.threads", machine.substring(0, 1))
                  .with("engine.kernels", machine.substring(2)))) {
        assertThat(other.submit(ForecastRequest.of(series, 6)).await().forecasts())
            .hasSize(5)
            .allSatisfy(
                forecast ->
                    assertThat(forecast.values())
                        .isEqualTo(expected.forecast(forecast.id()).values()));
      }
    }
    assertThat(
            swarmcast
                .submit(ForecastRequest.of(series, 6).with("seed", 2))
                .await()
                .forecast("s4")
                .values())
        .isNotEqualTo(expected.forecast("s4").values());
  }

  @Test
  void aJobShowsItsProgressAndCanBeCancelled() {
    Job<ForecastResult> endless =
        swarmcast.submit(
            ForecastRequest.of(
                IntStream.range(0, 5_000)
                    .mapToObj(i -> monthly("s" + i, Samples.seasonal(120, 12, i)))
                    .toList(),
                18));
    Job<ForecastResult> small =
        swarmcast.submit(ForecastRequest.of(monthly("a", Samples.seasonal(60, 12, 1)), 3));
    assertThat(small.result().toCompletableFuture().join().forecasts()).hasSize(1);
    assertThat(small.progress().fraction()).isEqualTo(1);
    assertThat(endless.progress().fraction()).isLessThan(1);
    endless.cancel();
    assertThatThrownBy(endless::await).isInstanceOf(CancellationException.class);
  }

  @Test
  void aBadRequestIsRefusedBeforeItIsSubmitted() {
    Series series = Series.of("a", 1, 2, 3);
    assertThatThrownBy(() -> ForecastRequest.of(series, 0))
        .isInstanceOf(RefusedException.class)
        .hasMessageContaining("horizon cannot be 0");
    assertThatThrownBy(() -> ForecastRequest.of(List.of(series, series), 1))
        .hasMessageContaining("two series have the id \"a\"");
    assertThatThrownBy(() -> ForecastRequest.of(series, 1).withMethod("pso-mimso"))
        .hasMessageContaining("Did you mean pso-mismo?");
    assertThatThrownBy(() -> ForecastRequest.of(series, 1).with("fnn.epochs", -1))
        .hasMessageContaining("fnn.epochs cannot be \"-1\"");
    assertThatThrownBy(() -> Series.of("a", 1, Double.POSITIVE_INFINITY))
        .hasMessageContaining("value 2");
  }
}
