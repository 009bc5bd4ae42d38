package io.swarmcast.service;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.swarmcast.Await;
import io.swarmcast.Background;
import io.swarmcast.Jobs;
import io.swarmcast.cluster.Endpoint;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(240)
class SharedDatabaseTest extends ServiceFixture {
  @AutoClose private static Postgres server;
  private String url;

  @BeforeAll
  static void startServer() throws Exception {
    server = Postgres.create();
  }

  @BeforeEach
  void makeDatabase() throws SQLException {
    url = server.newDatabase();
    environment.put("SWARMCAST_DATABASE_PASSWORD", Postgres.PASSWORD);
  }

  private Api serveShared(String... changes) {
    return serve(
        Stream.concat(Stream.of("service.database=" + url, "service.lease=2s"), Stream.of(changes))
            .toArray(String[]::new));
  }

  private Background apart(Object... arguments) throws IOException {
    ProcessBuilder command = Background.command(arguments);
    command.environment().putAll(environment);
    return own(new Background(command));
  }

  @Test
  void anyServiceReportsOnAndCancelsAnothersJob() {
    Api runner = serveShared();
    String id = runner.post("/v1/jobs" + Jobs.ENDLESS, Jobs.csv(1, 1), "Idempotency-Key", "k").id();
    Await.until(() -> runner.status(id).get("stage").asText().equals("fitting"));
    Api other = serveShared();
    assertThat(other.post("/v1/jobs" + Jobs.ENDLESS, Jobs.csv(1, 1), "Idempotency-Key", "k").id())
        .isEqualTo(id);
    Await.until(() -> other.status(id).get("stage").asText().equals("fitting"));
    assertThat(other.post("/v1/jobs/" + id + "/cancel", "").status()).isEqualTo(200);
    assertThat(runner.status(id).get("state").asText()).isEqualTo("cancelled");
    Await.until(() -> runner.cluster().at("/nodes/0/busy").asInt() == 0);
    assertThat(other.cluster().get("tasks").asInt()).isZero();
  }

  @Test
  void aFrozenServicesJobResumesElsewhereAndItWritesNothingWhenItThaws() throws Exception {
    Background frozen =
        apart("serve", "--port", 0, "--database", url, "--set", "service.lease=2s", "--threads", 1);
    Api first = new Api(frozen.address());
    String csv = Jobs.csv(30, 1);
    String id = first.post("/v1/jobs?horizon=6&method=pso-mismo&level=80", csv).id();
    Await.until(() -> first.status(id).get("progress").asDouble() > 0.3);
    frozen.signal("STOP");
    Api second = serveShared();
    assertThat(second.csv(id))
        .isEqualTo(Jobs.forecast(csv, "--horizon", 6, "--method", "pso-mismo", "--level", 80));
    JsonNode ended = second.status(id);
    frozen.signal("CONT");
    frozen.await("Stopped here");
    assertThat(first.status(id)).isEqualTo(ended);
    assertThat(frozen.log()).doesNotContain("Ended as");
  }

  @Test
  void whileTheDatabaseIsAwayRequestsGet503AndNothingIsLost() throws Exception {
    Api api = serveShared();
    String csv = Jobs.csv(30, 2);
    String id = api.post("/v1/jobs?horizon=6&method=pso-mismo", csv).id();
    server.stop();
    try {
      api.get("/v1/jobs/" + id).isProblem(503, "database");
      api.post("/v1/jobs", Jobs.json("naive", "a")).isProblem(503, "Try again");
      assertThat(List.of(api.get("/health/live").status(), api.get("/health/ready").status()))
          .containsExactly(200, 503);
    } finally {
      server.start();
    }
    Await.until(() -> api.get("/v1/jobs/" + id).json().hasNonNull("finished"));
    assertThat(api.csv(id)).isEqualTo(Jobs.forecast(csv, "--horizon", 6, "--method", "pso-mismo"));
  }

  @Test
  void aWorkerServesBothServicesAndTheCommandGoesOnWithTheSecond() throws Exception {
    List<String> clusters =
        List.of("127.0.0.1:" + Await.freePort(), "127.0.0.1:" + Await.freePort());
    Background doomed =
        apart(
            "serve",
            "--port",
            0,
            "--database",
            url,
            "--set",
            "service.lease=2s",
            "--threads",
            0,
            "--cluster",
            clusters.get(0));
    apart("worker", "--join", String.join(",", clusters), "--threads", 2);
    Api first = new Api(doomed.address());
    String csv = Jobs.csv(30, 3);
    String port = Integer.toString(Await.freePort());
    CompletableFuture<String> result =
        CompletableFuture.supplyAsync(
            () ->
                Jobs.forecast(
                    csv,
                    "--horizon",
                    6,
                    "--method",
                    "pso-mismo",
                    "--level",
                    80,
                    "--server",
                    "http://127.0.0.1:"
                        + Await.freePort()
                        + ","
                        + first.address()
                        + ",http://127.0.0.1:"
                        + port));
    Await.until(() -> first.get("/v1/jobs").json().at("/jobs/0/progress").asDouble() > 0.1);
    doomed.kill();
    own(
        Service.start(
            settings("service.database=" + url, "engine.threads=0", "service.port=" + port),
            Endpoint.parse(clusters.get(1), "--cluster"),
            environment));
    assertThat(result.join())
        .isEqualTo(Jobs.forecast(csv, "--horizon", 6, "--method", "pso-mismo", "--level", 80));
  }

  @Test
  void aVersionOneFolderMigratesWholeAndOnlyOnce() throws IOException {
    Path fixture = Path.of("src/system-tests/test/resources/data-v1");
    Files.copy(
        fixture.resolve("swarmcast.db"),
        Files.createDirectory(folder.resolve("data")).resolve("swarmcast.db"));
    for (String expected : List.of("Copied 4 jobs", "Copied 0 jobs")) {
      Background migrate =
          apart("migrate", "--data-dir", folder.resolve("data"), "--database", url);
      assertThat(migrate.exitStatus() + migrate.log()).startsWith("0" + expected);
    }
    Api api = serveShared("service.retention=forever");
    Map<String, String> byName = new LinkedHashMap<>();
    api.get("/v1/jobs")
        .json()
        .get("jobs")
        .forEach(job -> byName.put(job.get("name").asText(), job.get("id").asText()));
    assertThat(byName).containsOnlyKeys("done", "cancelled", "half done", "waiting");
    assertThat(api.csv(byName.get("done")))
        .isEqualTo(Files.readString(fixture.resolve("done.csv")));
    assertThat(api.csv(byName.get("half done"))).hasLineCount(7);
    assertThat(
            api.post(
                    "/v1/jobs",
                    Files.readString(fixture.resolve("waiting.json")),
                    "Idempotency-Key",
                    "kept")
                .id())
        .isEqualTo(byName.get("waiting"));
  }
}
