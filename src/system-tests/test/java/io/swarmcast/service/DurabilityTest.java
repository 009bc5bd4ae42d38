package io.swarmcast.service;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.swarmcast.Await;
import io.swarmcast.Background;
import io.swarmcast.Jobs;
import io.swarmcast.cli.Cli;
import io.swarmcast.cluster.Endpoint;
import io.swarmcast.core.RefusedException;
import io.swarmcast.core.Rng;
import io.swarmcast.core.Seed;
import io.swarmcast.core.Settings;
import io.swarmcast.core.Text;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

class DurabilityTest extends ServiceFixture {
  private record Sent(String query, String csv, String expected) {}

  /** {@code -Dkills=20} runs the long form. */
  @Test
  @Timeout(1_200)
  void killsLoseNoJobDoubleNoneAndChangeNoByte() throws Exception {
    List<Sent> kinds =
        List.of(
            new Sent(
                "?horizon=6&level=80,95",
                Jobs.csv(40, 1),
                Jobs.forecast(Jobs.csv(40, 1), "--horizon", 6, "--level", "80,95")),
            new Sent(
                "?horizon=8&method=pso-mismo",
                Jobs.csv(6, 2),
                Jobs.forecast(Jobs.csv(6, 2), "--horizon", 8, "--method", "pso-mismo")),
            new Sent(
                "?horizon=3&method=theta",
                Jobs.csv(2, 3),
                Jobs.forecast(Jobs.csv(2, 3), "--horizon", 3, "--method", "theta")));
    List<String> acknowledged = new ArrayList<>();
    Rng rng = new Seed(Long.getLong("seed", 1)).rng();
    int kills = Integer.getInteger("kills", 2);
    long resumed = 0;
    // One kill that is sure to fall within a job, since the seeded ones may all miss.
    Background first = serveApart("--threads", 1);
    Api early = new Api(first.address());
    submitNext(early, kinds, acknowledged);
    Await.until(() -> early.status(acknowledged.get(0)).get("progress").asDouble() > 0.3);
    first.kill();
    for (int kill = 0; kill < kills; kill++) {
      Background process = serveApart();
      Api api = new Api(process.address());
      if (kill == 0) {
        process.await(acknowledged.get(0) + ": (Resumed with|Started)");
      }
      long millis = 300L + rng.below(4_000);
      CompletableFuture<Void> killed =
          CompletableFuture.runAsync(
              process::kill, CompletableFuture.delayedExecutor(millis, TimeUnit.MILLISECONDS));
      try {
        for (int sent = 0; sent < 4; sent++) {
          submitNext(api, kinds, acknowledged);
          Thread.sleep(rng.below((int) millis * 2 / 3));
        }
      } catch (UncheckedIOException cutOff) {
        // It is sent again under the same key, whether or not it was stored.
      }
      killed.join();
      resumed += process.log().lines().filter(line -> line.contains("Resumed with")).count();
    }
    Api api = serve();
    submitNext(api, kinds, acknowledged);
    assertThat(api.get("/v1/jobs?limit=500").json().findValuesAsText("id"))
        .containsExactlyInAnyOrderElementsOf(acknowledged);
    for (int job = 0; job < acknowledged.size(); job++) {
      assertThat(api.csv(acknowledged.get(job))).isEqualTo(kinds.get(job % kinds.size()).expected);
    }
    System.out.println(
        Text.format(
            "%d kills, %d jobs, %d resumptions from stored work",
            kills, acknowledged.size(), resumed));
    assertThat(resumed).isPositive();
  }

  private static void submitNext(Api api, List<Sent> kinds, List<String> acknowledged) {
    Sent next = kinds.get(acknowledged.size() % kinds.size());
    acknowledged.add(
        api.post("/v1/jobs" + next.query, next.csv, "Idempotency-Key", "job " + acknowledged.size())
            .id());
  }

  @Test
  void sigtermStoresTheWorkAndTheNextStartResumesIt() throws IOException {
    String query = "/v1/jobs?horizon=6&level=80&set=auto.members=pooled,theta,ets";
    Background first = serveApart("--threads", 1);
    Api api = new Api(first.address());
    String id = api.post(query + "&save-model=true", Jobs.csv(40, 1)).id();
    Await.until(() -> api.status(id).get("progress").asDouble() > 0.5);
    Cli second = Cli.run("serve", "--port", 0, "--data-dir", folder.resolve("data"));
    assertThat(second.status() + second.err())
        .startsWith("2")
        .contains("another Swarmcast is using it");
    assertThat(first.terminate()).isZero();

    Background next = serveApart("--set", "seed=99", "--set", "service.max-restarts=1");
    assertThat(Integer.parseInt(next.await(id + ": Resumed with (\\d+)"))).isGreaterThan(80);
    Api again = new Api(next.address());
    Path model = folder.resolve("model");
    assertThat(again.csv(id))
        .isEqualTo(
            Jobs.forecast(
                Jobs.csv(40, 1),
                "--horizon",
                6,
                "--level",
                80,
                "--save-model",
                model,
                "--set",
                "auto.members=pooled,theta,ets"));
    assertThat(again.get("/v1/jobs/" + id + "/files/model.json").body())
        .isEqualTo(Files.readString(model));
    long resumedTasks = again.cluster().get("tasks").asLong();
    again.csv(again.post(query + "&seed=1", Jobs.csv(40, 1)).id());
    assertThat(resumedTasks).isLessThan(again.cluster().get("tasks").asLong() - resumedTasks - 100);
  }

  private String leaveRunning(String options) {
    Api api = serve();
    String id = api.post("/v1/jobs" + Jobs.ENDLESS + options, Jobs.csv(1, 1)).id();
    Await.until(() -> api.status(id).get("stage").asText().equals("fitting"));
    service.close();
    return id;
  }

  @Test
  void aJobThatStallsThroughManyRestartsFailsWhetherTheyAreKillsOrSigterms() throws IOException {
    String id = leaveRunning("");
    for (int restart = 0; restart < 2; restart++) {
      Background process = serveApart();
      process.await(id + ": (Started|Resumed)");
      if (restart == 0) {
        process.kill();
      } else {
        assertThat(process.terminate()).isZero();
      }
    }
    assertThat(serve("service.max-restarts=2").awaitEnd(id).get("error").asText())
        .contains("no progress through");
  }

  @Test
  void restartsWithoutWorkersDoNotCount() throws IOException {
    Settings settings = settings("engine.threads=0", "service.max-restarts=1");
    service =
        own(
            Service.start(
                settings,
                Endpoint.parse("127.0.0.1:" + Await.freePort(), "--cluster"),
                environment));
    Api api = new Api(service.address());
    String id = api.post("/v1/jobs", Jobs.json("theta", "a")).id();
    Await.until(() -> api.status(id).get("state").asText().equals("running"));
    service.close();
    assertThat(serve("service.max-restarts=1").csv(id)).hasLineCount(4);
  }

  @Test
  void aBackupUnderLoadRestoresEveryJobThatWasAcceptedBeforeIt() throws IOException {
    Api api = serve();
    String csv = Jobs.csv(30, 1);
    List<String> ids =
        IntStream.range(0, 4)
            .mapToObj(seed -> api.post("/v1/jobs?horizon=6&method=pso-mismo", csv).id())
            .toList();
    Await.until(() -> api.status(ids.get(0)).get("progress").asDouble() > 0.2);
    Path copy = Files.createDirectory(folder.resolve("it's restored?")).resolve("swarmcast.db");
    Cli backup = Cli.run("backup", "--data-dir", folder.resolve("data"), "--output", copy);
    assertThat(backup.status() + backup.err()).startsWith("0Copied 4 jobs");
    assertThat(
            Cli.run(
                    "backup",
                    "--data-dir",
                    folder.resolve("data"),
                    "--output",
                    folder.resolve("data/swarmcast.db"))
                .err())
        .contains("service's own files");
    assertThat(Cli.run("backup", "--data-dir", folder, "--output", copy).err())
        .contains("holds no swarmcast.db");
    String expected = api.csv(ids.get(0));
    service.close();
    Api restored = serve("service.data-dir=" + copy.getParent());
    assertThat(ids.stream().map(restored::csv)).containsOnly(expected);
  }

  @Test
  void jobsNeedNoTemporaryFolder() throws IOException {
    Path temporary = Files.createDirectory(folder.resolve("tmp"));
    Api api =
        new Api(
            own(Background.with(
                    "-Djava.io.tmpdir=" + temporary,
                    "serve",
                    "--port",
                    0,
                    "--data-dir",
                    folder.resolve("data")))
                .address());
    Files.move(temporary, folder.resolve("gone"));
    assertThat(api.csv(api.post("/v1/jobs?horizon=2&method=naive", Jobs.csv(1, 1)).id()))
        .hasLineCount(3);
  }

  @Test
  void aFaultOfTheStoreLeavesAJobWaiting() throws SQLException, InterruptedException {
    Api api = serve("service.max-restarts=2");
    sql("ALTER TABLE work RENAME TO away");
    String id = api.post("/v1/jobs", Jobs.json("naive", "a")).id();
    Await.until(() -> !api.status(id).get("started").isNull());
    // Long enough for several more tries.
    Thread.sleep(2_000);
    sql("ALTER TABLE away RENAME TO work");
    assertThat(api.csv(id)).hasLineCount(4);
  }

  @Test
  void aLargeResultIsStoredInParts() throws SQLException {
    Api api = serve();
    String csv = Jobs.csv(30, 1);
    String id = api.post("/v1/jobs?horizon=2000&method=theta&level=80", csv).id();
    assertThat(api.csv(id))
        .isEqualTo(Jobs.forecast(csv, "--horizon", 2_000, "--method", "theta", "--level", 80));
    try (Connection connection =
            DriverManager.getConnection("jdbc:sqlite:" + folder.resolve("data/swarmcast.db"));
        var query = connection.createStatement();
        var parts =
            query.executeQuery(
                "SELECT count(*) FROM file_parts WHERE name = '.rows/forecast.csv'")) {
      assertThat(parts.getInt(1)).isPositive();
    }
  }

  @Test
  void aTimeLimitIsSummedOverRestartsAndDamagedWorkIsRedone() throws SQLException {
    String id = leaveRunning("&time-limit=1h");
    sql("UPDATE jobs SET running_millis = running_millis + 3600000");
    sql("UPDATE work SET body = x'9f00'");
    Api api = serve();
    assertThat(api.csv(id))
        .isEqualTo(Jobs.forecast(Jobs.csv(1, 1), "--horizon", 6, "--method", "theta"));
    assertThat(api.status(id).get("cutShort").asBoolean()).isTrue();
  }

  @Test
  void aFolderFromALaterVersionIsRefused() throws SQLException {
    serve();
    service.close();
    sql(
        "INSERT INTO flyway_schema_history VALUES (99, '99', 'later', 'SQL', 'V99__later.sql', 1, '', '2030-01-01 00:00:00', 1, 1)");
    assertThatThrownBy(this::serve)
        .isInstanceOf(RefusedException.class)
        .hasMessageContainingAll("version 99", "later Swarmcast");
  }

  @Test
  void aWriteThatFailsIsAnErrorAndDamagesNothing() throws IOException {
    ProcessBuilder command =
        Background.command("serve", "--port", 0, "--data-dir", folder.resolve("data"));
    command.command(
        Stream.concat(
                Stream.of("bash", "-c", "ulimit -f 3000 && exec \"$@\"", "bash"),
                command.command().stream())
            .toList());
    Background process = own(new Background(command));
    Api api = new Api(process.address());
    String before = api.post("/v1/jobs", Jobs.json("naive", "a")).id();
    String csv = api.csv(before);
    api.post("/v1/jobs", Jobs.json("naive", "a") + " ".repeat(5_000_000))
        .isProblem(507, "has room");
    String after = api.post("/v1/jobs", Jobs.json("naive", "a")).id();
    process.kill();
    Api again = serve("service.min-free-megabytes=1000000000");
    assertThat(again.get("/v1/jobs").json().findValuesAsText("id")).containsExactly(after, before);
    assertThat(List.of(again.csv(before), again.csv(after))).containsOnly(csv);
    again.post("/v1/jobs", Jobs.json("naive", "a")).isProblem(507, "MB free");
  }

  @Test
  void aVersion1FolderOpensWhole() throws IOException {
    Path fixture = Path.of("src/system-tests/test/resources/data-v1");
    Files.copy(
        fixture.resolve("swarmcast.db"),
        Files.createDirectory(folder.resolve("data")).resolve("swarmcast.db"));
    Api api = serve("service.retention=forever");
    Map<String, String> byName = new HashMap<>();
    api.get("/v1/jobs")
        .json()
        .get("jobs")
        .forEach(job -> byName.put(job.get("name").asText(), job.get("id").asText()));
    assertThat(byName).containsOnlyKeys("done", "cancelled", "half done", "waiting");
    assertThat(api.csv(byName.get("done")))
        .isEqualTo(Files.readString(fixture.resolve("done.csv")));
    assertThat(api.status(byName.get("done")).get("notes")).isNotEmpty();
    assertThat(api.status(byName.get("cancelled")).get("state").asText()).isEqualTo("cancelled");
    assertThat(api.csv(byName.get("half done"))).hasLineCount(7);
    assertThat(api.csv(byName.get("waiting"))).endsWith("a,5,3\n");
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
