package io.swarmcast.service;

import static org.assertj.core.api.Assertions.assertThat;

import io.swarmcast.Jobs;
import io.swarmcast.cli.Cli;
import java.io.IOException;
import java.net.http.HttpRequest;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

class NamedModelsTest extends ServiceFixture {
  private static final String PATH = "/v1/models/shops";

  private Path model(String method) {
    Path file = folder.resolve(method + ".json");
    Jobs.forecast(
        Sales.csv(0, 100, "a", "b"), "--horizon", 7, "--method", method, "--save-model", file);
    return file;
  }

  private static Api.Reply put(Api api, Path model) throws IOException {
    return api.send("PUT", PATH, HttpRequest.BodyPublishers.ofFile(model));
  }

  @Test
  void itPredictsAsTheCommandDoesEvenWhileEveryThreadTrains() throws IOException {
    Api api = serve();
    Path model = model("auto");
    assertThat(put(api, model).status()).isEqualTo(201);
    String endless = api.post("/v1/jobs" + Jobs.ENDLESS, Jobs.csv(4, 1)).id();
    String newer = Sales.csv(0, 110, "a", "b", "newcomer");
    String expected =
        Cli.withInput(newer, false, "predict", model, "-", "--level", 80, "--horizon", 3)
            .succeeded();

    assertThat(api.post(PATH + "/predict?level=80&horizon=3", newer, "Accept", "text/csv").body())
        .isEqualTo(expected);

    assertThat(api.post(PATH + "/predict", newer).json().path("series")).hasSize(3);
    assertThat(api.status(endless).path("finished").isNull()).isTrue();
    assertThat(api.get(PATH).body()).isEqualTo(Files.readString(model));
    assertThat(
            Cli.withInput(
                    newer,
                    false,
                    "predict",
                    model,
                    "-",
                    "--level",
                    80,
                    "--horizon",
                    3,
                    "--server",
                    api.address())
                .succeeded())
        .isEqualTo(expected);
  }

  @Test
  void itIsReplacedAndDeletedAtOnceAndBadCallsAreRefused() throws IOException {
    Api api = serve("service.max-predicted=2");
    put(api, model("theta"));
    String spiked = Sales.csv(0, 105, "a") + "a," + Sales.day(105) + ",9000\n";
    assertThat(api.post(PATH + "/anomalies", spiked).json().findValuesAsText("ds"))
        .containsExactly(Sales.day(105));
    assertThat(put(api, model("naive")).status()).isEqualTo(200);
    assertThat(api.post(PATH + "/predict", Sales.csv(0, 105, "a")).json().path("method").asText())
        .isEqualTo("naive");
    assertThat(api.get("/v1/models").json().at("/models/0/series").asInt()).isEqualTo(2);

    api.post(PATH + "/predict?horizon=8", spiked).isProblem(400, "trained for 7");
    api.post(PATH + "/predict?method=theta", spiked).isProblem(400, "takes no method");
    api.post(PATH + "/predict?level=200", spiked).isProblem(400, "level");
    api.post(PATH + "/predict", Sales.csv(0, 20, "z")).isProblem(400, "does not know it");
    api.post(PATH + "/predict", Sales.csv(0, 20, "a", "b", "c"))
        .isProblem(400, "service.max-predicted");
    api.send("PUT", PATH, HttpRequest.BodyPublishers.ofString(spiked))
        .isProblem(400, "not a Swarmcast model");
    assertThat(api.delete(PATH).status()).isEqualTo(204);
    api.post(PATH + "/predict", spiked).isProblem(404, "no model");
  }
}
