package io.swarmcast;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.swarmcast.cluster.Endpoint;
import io.swarmcast.cluster.WorkerNode;
import io.swarmcast.core.Settings;
import io.swarmcast.core.Version;
import io.swarmcast.engine.EngineOptions;
import io.swarmcast.engine.Machine;
import io.swarmcast.job.Forecast;
import io.swarmcast.job.ForecastRequest;
import io.swarmcast.job.ForecastResult;
import io.swarmcast.job.PredictRequest;
import io.swarmcast.job.SavedModel;
import io.swarmcast.method.catalog.Methods;
import io.swarmcast.series.Series;
import io.swarmcast.service.Api;
import io.swarmcast.service.Service;
import io.swarmcast.service.jobs.Json;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * What every method must do: sound intervals, and the same bytes from a saved model and from a
 * service's worker.
 */
@Timeout(300)
class MethodContractTest extends EngineFixture {
  private static final Map<String, String> SETTINGS =
      Map.of(
          "level",
          "50,80,99.5",
          "pooled.min-rows",
          "50",
          "pso.iterations",
          "5",
          "ga.generations",
          "5",
          "ncstar.evaluations",
          "200",
          "ncstar.test-level",
          "1",
          "ncstar.max-regimes",
          "2");

  private static Service service;
  private static WorkerNode worker;

  @BeforeAll
  static void startCluster(@TempDir Path folder) {
    Endpoint address = new Endpoint("127.0.0.1", Await.freePort());
    service =
        Service.start(
            Settings.defaults()
                .with("service.port", 0)
                .with("service.data-dir", folder)
                .with("engine.threads", 0),
            address,
            Map.of());
    worker =
        new WorkerNode(
            address,
            null,
            Settings.defaults(),
            Map.of(),
            Version.current(),
            new Machine(EngineOptions.from(Settings.defaults())));
  }

  @AfterAll
  static void stopCluster() {
    worker.close();
    service.close();
  }

  static Stream<String> methods() {
    return Stream.concat(
        Stream.of(
            "auto",
            "trees",
            "quantile-net",
            "structural",
            "naive",
            "seasonal-naive",
            "theta",
            "ets",
            "arima"),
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
                strategy -> Methods.learners().stream().map(learner -> strategy + ":" + learner)));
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
  void intervalsAreSoundAndASavedModelAndAClusterRepeatTheForecast(
      String method, @TempDir Path folder) throws IOException {
    Settings settings = Settings.defaults();
    for (Map.Entry<String, String> setting : SETTINGS.entrySet()) {
      settings = settings.with(setting.getKey(), setting.getValue());
    }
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
    assertThat(Jobs.csvOf(predicted)).isEqualTo(Jobs.csvOf(result));

    ObjectNode job =
        Json.object()
            .put("horizon", 4)
            .put("method", method)
            .put("save-model", true)
            .putPOJO("settings", SETTINGS);
    for (Series one : series()) {
      job.withArray("series")
          .addObject()
          .put("id", one.id())
          .put("start", "2000-01-01")
          .put("frequency", "monthly")
          .putPOJO(
              "values",
              DoubleStream.of(one.values())
                  .mapToObj(value -> Double.isNaN(value) ? null : value)
                  .toList());
    }
    Api api = new Api(service.address());
    String id = api.post("/v1/jobs", Json.text(job)).id();
    assertThat(api.csv(id)).isEqualTo(Jobs.csvOf(result));
    assertThat(api.get("/v1/jobs/" + id + "/files/model.json").body())
        .isEqualTo(Files.readString(file));
  }
}
