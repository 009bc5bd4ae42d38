package io.swarmcast.service;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.swarmcast.Await;
import io.swarmcast.Background;
import io.swarmcast.Jobs;
import io.swarmcast.stats.Indices;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** PostgreSQL as it is run in earnest: with a standby, a pooler, a slow link or a wrong set-up. */
@Timeout(180)
class DatabaseTroubleTest extends ServiceFixture {
  private Postgres server;
  private String url;

  @BeforeEach
  void startServer() throws Exception {
    server = own(Postgres.create());
    url = server.newDatabase();
    environment.put("SWARMCAST_DATABASE_PASSWORD", Postgres.PASSWORD);
  }

  private String through(Object ports) {
    return "service.database=" + url.replace(":" + server.port() + "/", ":" + ports + "/");
  }

  private void execute(String statements) throws SQLException {
    try (Connection connection = Postgres.connect(url);
        var statement = connection.createStatement()) {
      statement.execute(statements);
    }
  }

  private static void runsAJob(Api api) {
    assertThat(api.csv(api.post("/v1/jobs", Jobs.json("naive", "東京")).id())).contains("東京");
  }

  @Test
  void afterAFailoverItFindsTheNewPrimaryAndIsNotReadyUntilThen() throws Exception {
    runsAJob(serve(through(server.port())));
    service.close();
    Postgres second = own(server.standby());
    Api api = serve(through(server.port() + ",127.0.0.1:" + second.port()));
    server.stop();
    server.startAsStandby();
    assertThat(api.get("/health/ready").status()).isEqualTo(503);
    second.promote();
    Await.until(() -> api.get("/health/ready").status() == 200);
    runsAJob(api);
    assertThat(api.get("/v1/jobs").json().get("jobs")).hasSize(2);
  }

  @Test
  void aStandbyThatItsAddressAllowsIsNotReady() throws Exception {
    Api api = serve(through(server.port()) + "&targetServerType=any");
    server.stop();
    server.startAsStandby();
    Await.until(() -> api.get("/health/ready").body().contains("standby"));
    api.post("/v1/jobs", Jobs.json("naive", "a")).isProblem(503, "Try again");
  }

  @Test
  void aDatabaseThatIsDownIsWorthARestartAndAWrongOneIsNot() throws Exception {
    Map<String, String> endings =
        Map.of(
            url.replace(":" + server.port(), ":" + Await.freePort()),
                "1swarmcast: --database .*Check that it runs.*",
            url.replace("/test", "/none"), "2swarmcast: --database .*does not exist.*",
            server.newDatabase("ENCODING 'LATIN1' TEMPLATE template0"),
                "2swarmcast: --database .*its encoding is LATIN1.*");
    for (Map.Entry<String, String> ending : endings.entrySet()) {
      ProcessBuilder command =
          Background.command("serve", "--port", 0, "--database", ending.getKey());
      command.environment().putAll(environment);
      Background process = own(new Background(command));
      assertThat(process.exitStatus() + process.log().strip()).matches(ending.getValue());
    }
  }

  @Test
  void whatTheDatabaseWillNeverTakeFailsAtOnce() throws Exception {
    Api api = serve(through(server.port()));
    execute(
        "ALTER TABLE files ADD CONSTRAINT tiny CHECK (length(body) < 9); ALTER TABLE jobs ADD CONSTRAINT named CHECK (name <> 'x')");
    api.post("/v1/jobs?horizon=1&name=x", "1\n2\n").isProblem(400, "cannot store it", "named");
    JsonNode ended = api.awaitEnd(api.post("/v1/jobs", Jobs.json("naive", "a")).id());
    assertThat(ended.get("state").asText() + ended.get("error")).contains("failed", "tiny");
    execute("ALTER TABLE inputs RENAME TO gone");
    api.post("/v1/jobs", Jobs.json("naive", "a")).isProblem(507, "\"inputs\" does not exist");
  }

  @Test
  void anInputThatTakesLongerThanALeaseIsStoredAndRead() throws Exception {
    Relay link = own(new Relay(server.port()));
    link.bytesASecond = 1_500_000;
    Api api = serve(through(link.port()), "service.lease=2s");
    String padding = "x".repeat(10_000);
    String csv =
        "ds,y,remark\n"
            + IntStream.rangeClosed(1, 600)
                .mapToObj(t -> t + "," + t + "," + padding + "\n")
                .collect(Collectors.joining());
    assertThat(api.csv(api.post("/v1/jobs?horizon=1&method=naive", csv).id()))
        .contains("y,601,600");
  }

  @Test
  void itWorksThroughPgBouncerInTransactionMode() throws Exception {
    int port = Await.freePort();
    own(server.pooler(port));
    Api api = serve(through(port));
    IntStream.range(0, 12).parallel().forEach(job -> runsAJob(api));
    runsAJob(serve(through(port)));
  }

  @Test
  void aLongTransactionOnOneJobLetsNoOtherLeaseLapse() throws Exception {
    Api api = serve(through(server.port()), "service.lease=2s");
    List<String> ids =
        Indices.map(3, seed -> api.post("/v1/jobs" + Jobs.ENDLESS, Jobs.csv(1, seed)).id());
    Await.until(
        () -> ids.stream().allMatch(id -> api.status(id).get("state").asText().equals("running")));
    try (Connection connection = Postgres.connect(url);
        var statement = connection.createStatement()) {
      connection.setAutoCommit(false);
      statement.execute(
          "UPDATE jobs SET progress = 0 WHERE id = '" + ids.get(0) + "'; SELECT pg_sleep(4)");
      try (var live =
          statement.executeQuery(
              "SELECT count(*) FROM jobs WHERE lease_until > extract(epoch FROM clock_timestamp()) * 1000")) {
        assertThat(live.next() ? live.getInt(1) : 0).isEqualTo(2);
      }
    }
  }
}
