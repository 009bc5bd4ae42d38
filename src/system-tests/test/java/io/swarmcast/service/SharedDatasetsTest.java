package io.swarmcast.service;

import static org.assertj.core.api.Assertions.assertThat;

import io.swarmcast.cli.Cli;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** All of {@link LiveDatasetsTest} on PostgreSQL, and what only a shared database has. */
class SharedDatasetsTest extends LiveDatasetsTest {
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

  @Override
  protected Api start(String... changes) throws Exception {
    return super.start(
        Stream.concat(Stream.of("service.database=" + url), Stream.of(changes))
            .toArray(String[]::new));
  }

  @Test
  void twoServicesTakeRowsAtOnceAndLoseNone() throws Exception {
    List<DatasetApi> both =
        List.of(new DatasetApi(start(), "sales"), new DatasetApi(start(), "sales"));
    both.get(0).start("{'horizon': 3, 'method': 'theta', 'refit': 'never'}", Sales.csv(0, 60, "a"));

    List<Long> versions =
        IntStream.range(60, 100)
            .parallel()
            .mapToObj(day -> both.get(day % 2).observe(Sales.csv(day, day + 1, "a")))
            .toList();

    assertThat(versions).doesNotHaveDuplicates();
    assertThat(both.get(1).settled().path("forecastVersion").asInt()).isEqualTo(41);
    assertThat(both.get(0).csv("/observations")).isEqualTo(Sales.csv(0, 100, "a"));
  }

  @Test
  void aTokenThatIsRevokedOnOneServiceEndsOnTheOther() throws Exception {
    Api first = start();
    String token =
        Cli.run("token", "create", "night", "--role", "reader", "--server", first.address())
            .succeeded()
            .strip();
    Api other = new Api(start().address(), List.of("Authorization", "Bearer " + token));
    assertThat(other.get("/v1/jobs").status()).isEqualTo(200);

    Cli.run("token", "revoke", "night", "--server", first.address()).succeeded();

    other.get("/v1/jobs").isProblem(401, "revoked");
  }

  @Test
  void aBackupOfAFolderIsMigratedWithItsDatasetsModelsAndTokens() throws Exception {
    DatasetApi before =
        new DatasetApi(serve("service.gather=5ms"), "sales")
            .start(
                "{'horizon': 7, 'method': 'theta', 'level': 80, 'refit': 'never'}",
                Sales.csv(0, 90, "a"));
    before.update("unique_id,ds,y\na," + Sales.day(90) + ",9000\n");
    before
        .api()
        .send(
            "PUT",
            "/v1/models/m",
            java.net.http.HttpRequest.BodyPublishers.ofString(
                before.api().get(before.path() + "/model").body()));
    String token =
        Cli.run("token", "create", "night", "--role", "planner", "--server", before.api().address())
            .succeeded()
            .strip();
    Path copy = Files.createDirectory(folder.resolve("copy"));
    assertThat(
            Cli.run(
                    "backup",
                    "--data-dir",
                    folder.resolve("data"),
                    "--output",
                    copy.resolve("swarmcast.db"))
                .err())
        .contains("1 job and 1 dataset");

    assertThat(Cli.in(environment, "migrate", "--data-dir", copy, "--database", url).err())
        .contains("1 dataset, 1 model and 1 token");
    assertThat(Cli.in(environment, "migrate", "--data-dir", copy, "--database", url).succeeded())
        .isEmpty();

    DatasetApi after =
        new DatasetApi(
            new Api(start().address(), List.of("Authorization", "Bearer " + token)), "sales");
    Stream.of(before, after).forEach(one -> one.update(Sales.csv(91, 95, "a")));
    for (String part :
        List.of("/forecast", "/forecast?version=1", "/observations", "/alerts", "/accuracy")) {
      assertThat(after.csv(part)).isEqualTo(before.csv(part)).contains("\n");
    }
    assertThat(after.api().post("/v1/models/m/predict", Sales.csv(0, 95, "a")).status())
        .isEqualTo(200);
  }
}
