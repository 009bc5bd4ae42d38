package io.swarmcast.service;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.swarmcast.Await;
import io.swarmcast.Background;
import io.swarmcast.Jobs;
import io.swarmcast.OwnPlugins;
import io.swarmcast.cli.Cli;
import io.swarmcast.io.write.SeriesCsv;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

class TuningJobsTest extends ServiceFixture {
  private static final String FLAT = new SeriesCsv(OwnPlugins.flat(4, 60)).asString();

  @Test
  void aTuningResumesAfterAKillAndGivesTheCommandsBytes() throws IOException {
    String csv = Jobs.csv(16, 1);
    Background first = serveApart("--threads", 1);
    Api api = new Api(first.address());
    String id = api.post("/v1/jobs?kind=tune&horizon=4&method=mimo&budget=32&windows=2", csv).id();
    Await.until(() -> api.status(id).at("/search/best").size() >= 2);
    assertThat(api.status(id).at("/search/importance").has("lags.count")).isTrue();
    Await.until(() -> api.status(id).get("progress").asDouble() > 0.6);
    first.kill();
    Background next = serveApart();
    assertThat(Integer.parseInt(next.await(id + ": Resumed with (\\d+)"))).isBetween(1, 13);
    Api again = new Api(next.address());
    Path trials = folder.resolve("trials.csv");
    String config =
        Cli.withInput(
                csv,
                false,
                "tune",
                "-",
                "--horizon",
                4,
                "--method",
                "mimo",
                "--budget",
                32,
                "--windows",
                2,
                "--trials",
                trials)
            .succeeded();
    assertThat(again.csv(id)).isEqualTo(Files.readString(trials));
    assertThat(again.get("/v1/jobs/" + id + "/files/best.conf").body()).isEqualTo(config);
    assertThat(again.get("/v1/jobs/" + id + "/result").json().at("/search/candidates").asInt())
        .isEqualTo(32);
    long resumed = again.cluster().get("tasks").asLong();
    assertThat(
            Cli.withInput(
                    csv,
                    false,
                    "tune",
                    "-",
                    "--horizon",
                    4,
                    "--method",
                    "mimo",
                    "--budget",
                    32,
                    "--windows",
                    2,
                    "--server",
                    next.address())
                .succeeded())
        .isEqualTo(config);
    assertThat(resumed).isLessThan(again.cluster().get("tasks").asLong() - resumed);
  }

  @Test
  void aDatasetIsTunedAndChangesOnlyWhenItAdopts() {
    own(new OwnPlugins());
    Api api = serve();
    DatasetApi flat =
        new DatasetApi(api, "flat").start("{'horizon': 5, 'method': 'lifted', 'level': 80}", FLAT);
    String before = flat.csv("/forecast");
    String tune = flat.path() + "/tune?budget=8&space=plugin.lifted.lift%3D0%7C3";
    String id = api.post(tune, "", "Idempotency-Key", "once").id();
    assertThat(api.post(tune, "", "Idempotency-Key", "once").id()).isEqualTo(id);
    assertThat(api.awaitEnd(id).get("dataset").asText()).isEqualTo("flat");
    assertThat(flat.settled().get("settings")).isEmpty();
    assertThat(flat.csv("/forecast")).isEqualTo(before);
    DatasetApi other =
        new DatasetApi(api, "other").start("{'horizon': 5, 'method': 'lifted'}", FLAT);
    api.post(other.path() + "/adopt?job=" + id, "").isProblem(409, "no tuning of this dataset");
    assertThat(
            api.post(flat.path() + "/adopt?job=" + id, "")
                .json()
                .at("/settings/plugin.lifted.lift")
                .asText())
        .isEqualTo("0");
    assertThat(flat.settled().at("/lastRefit/reason").asText()).isEqualTo("its options changed");
    assertThat(flat.csv("/forecast"))
        .isEqualTo(
            Jobs.forecast(
                FLAT,
                "--horizon",
                5,
                "--method",
                "lifted",
                "--level",
                80,
                "--set",
                "plugin.lifted.lift=0"));
    String vain =
        api.post(flat.path() + "/tune?budget=8&space=plugin.lifted.lift%3D6%7C7", "").id();
    api.awaitEnd(vain);
    api.post(flat.path() + "/adopt?job=" + vain, "").isProblem(409, "nothing better");
    api.post(flat.path() + "/tune?horizon=3", "").isProblem(400, "takes no horizon");
    api.post(flat.path() + "/adopt", "").isProblem(400, "job=ID");
  }

  @Test
  void aProblemIsOptimisedByItsNameAndItsTextStaysText() {
    own(new OwnPlugins());
    Api api = serve();
    assertThat(api.cluster().get("problems").toString()).isEqualTo("[\"bowl\"]");
    String id =
        api.post(
                "/v1/jobs",
                "{\"kind\": \"optimise\", \"problem\": \"bowl\", \"optimiser\": [\"pso\", \"random\"], \"repeats\": 3, \"budget\": 200}")
            .id();
    assertThat(api.csv(id))
        .hasLineCount(1_201)
        .startsWith("optimiser,repeat,trial,generation,loss,status,note,x,c\n")
        .doesNotContain(",=a");
    Api.Reply result = api.get("/v1/jobs/" + id + "/result");
    assertThat(result.json().at("/best/x").asDouble()).isCloseTo(2, within(0.01));
    assertThat(api.get("/v1/jobs/" + id + "/report").body())
        .contains("&lt;b&gt;")
        .doesNotContain("<b>");
    assertThat(
            Cli.run(
                    "optimise",
                    "bowl",
                    "--optimiser",
                    "pso,random",
                    "--repeats",
                    3,
                    "--budget",
                    200,
                    "--server",
                    api.address())
                .succeeded())
        .isEqualTo(result.body());
    api.post("/v1/jobs?kind=optimise&problem=java.lang.Runtime", "")
        .isProblem(400, "there is no problem", "bowl");
    api.post("/v1/jobs?kind=optimise&problem=bowl", FLAT).isProblem(400, "takes no data");
    api.post("/v1/jobs?horizon=2&problem=bowl", FLAT)
        .isProblem(400, "No other kind takes a problem");
    api.post("/v1/jobs?kind=tune&horizon=2&budget=3", FLAT).isProblem(400, "under the population");
    api.post("/v1/jobs?kind=tune&horizon=40", FLAT).isProblem(400, "shorter horizon");
    api.post("/v1/jobs?kind=tune&horizon=2&space=limits.rows%3D1..9", FLAT)
        .isProblem(400, "cannot be tuned");
  }
}
