package io.swarmcast;

import static org.assertj.core.api.Assertions.assertThat;

import io.swarmcast.core.Settings;
import io.swarmcast.job.Forecast;
import io.swarmcast.job.ForecastRequest;
import io.swarmcast.job.ForecastResult;
import io.swarmcast.job.PredictRequest;
import io.swarmcast.job.SavedModel;
import io.swarmcast.report.ForecastCsv;
import io.swarmcast.series.Series;
import java.io.IOException;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** What every method must do: sound intervals, and a saved model that gives the same bytes. */
@Timeout(300)
class MethodContractTest extends EngineFixture {

  static Stream<String> methods() {
    return Stream.concat(
        Stream.of("auto", "naive", "seasonal-naive", "theta", "ets", "arima"),
        Stream.of(
                "iterated",
                "direct",
                "dirrec",
                "mimo",
                "mismo",
                "pso-mismo",
                "ga-mismo",
                "exact-mismo")
            .flatMap(
                strategy ->
                    Stream.of("fnn", "fnn-pooled", "fnn-backprop")
                        .map(learner -> strategy + ":" + learner)));
  }

  private static List<Series> series() {
    double[] gappy = Samples.seasonal(70, 12, 7);
    gappy[30] = gappy[69] = Double.NaN;
    List<double[]> values =
        List.of(
            Samples.seasonal(90, 12, 1),
            Samples.seasonal(80, 12, 2),
            gappy,
            Samples.noise(40, 3),
            new double[] {4},
            new double[] {4, 0},
            new double[30],
            DoubleStream.of(Samples.seasonal(50, 12, 4)).map(value -> value * 1e306).toArray());
    return IntStream.range(0, values.size())
        .mapToObj(i -> Series.of("s" + i, LocalDate.of(2000, 1, 1), "monthly", values.get(i)))
        .toList();
  }

  @ParameterizedTest
  @MethodSource("methods")
  void intervalsAreSoundAndASavedModelRepeatsTheForecast(String method, @TempDir Path folder)
      throws IOException {
    Settings settings =
        Settings.defaults()
            .with("level", "50,80,99.5")
            .with("pooled.min-rows", 50)
            .with("pso.iterations", 5)
            .with("ga.generations", 5);
    ForecastResult result =
        swarmcast
            .submit(
                ForecastRequest.of(series(), 4)
                    .withMethod(method)
                    .withSettings(settings.with("keep-model", true)))
            .await();
    assertThat(result.failures()).isEmpty();
    assertThat(result.forecast("s0").fallback()).isEmpty();
    for (Forecast forecast : result.forecasts()) {
      for (int step = 0; step < 4; step++) {
        double[] row = {
          forecast.lower(99.5)[step],
          forecast.lower(80)[step],
          forecast.lower(50)[step],
          forecast.values()[step],
          forecast.upper(50)[step],
          forecast.upper(80)[step],
          forecast.upper(99.5)[step]
        };
        assertThat(DoubleStream.of(row))
            .as(forecast.id())
            .isSorted()
            .allMatch(Double::isFinite)
            .allMatch(value -> value >= 0 || forecast.id().equals("s3"));
        assertThat(row[6] > row[0]).as(forecast.id()).isEqualTo(!forecast.id().equals("s6"));
      }
    }
    Path file = folder.resolve("model");
    result.model().orElseThrow().write(file);
    ForecastResult predicted =
        swarmcast
            .submit(PredictRequest.of(SavedModel.read(file), series()).withSettings(settings))
            .await();
    assertThat(new ForecastCsv(predicted).asString()).isEqualTo(new ForecastCsv(result).asString());
  }
}
