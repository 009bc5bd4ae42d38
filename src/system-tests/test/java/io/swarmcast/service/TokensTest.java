package io.swarmcast.service;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.swarmcast.Jobs;
import io.swarmcast.cli.Cli;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class TokensTest extends ServiceFixture {
  private Api admin;

  private void start(String... changes) {
    environment.put("SWARMCAST_TOKEN", "the-services-own");
    admin = new Api(serve(changes).address(), List.of("Authorization", "Bearer the-services-own"));
  }

  private String token(String name, String role) {
    return Cli.in(environment, "token", "create", name, "--role", role, "--server", admin.address())
        .succeeded()
        .strip();
  }

  private Api as(String name, String role) {
    return new Api(admin.address(), List.of("Authorization", "Bearer " + token(name, role)));
  }

  @Test
  void aReaderCanUseNoRouteThatChangesAnything() {
    start();
    Api reader = as("viewer", "reader");
    List<String> harmless = List.of("inspect", "predict", "anomalies", "whatIf");
    List<String> refused = new ArrayList<>();
    Api.DOCUMENT
        .get("paths")
        .properties()
        .forEach(
            path ->
                path.getValue()
                    .properties()
                    .forEach(
                        method -> {
                          if (!method.getKey().equals("get")
                              && !harmless.contains(
                                  method.getValue().path("operationId").asText())) {
                            reader
                                .send(
                                    method.getKey().toUpperCase(Locale.ROOT),
                                    path.getKey().replaceAll("\\{\\w+}", "x"),
                                    HttpRequest.BodyPublishers.noBody())
                                .isProblem(403, "viewer", "reader");
                            refused.add(path.getKey());
                          }
                        }));
    assertThat(refused).hasSizeGreaterThan(10);
    assertThat(reader.get("/v1/datasets").status()).isEqualTo(200);
    reader.get("/v1/tokens").isProblem(403, "admin");
  }

  @Test
  void whatAPlannerMakesIsRecordedAndIsItsOwnToRemove() {
    start();
    Api north = as("north", "planner");
    Api south = as("south", "planner");
    String job = north.post("/v1/jobs", Jobs.json("naive", "a"), "Idempotency-Key", "k").id();
    assertThat(south.post("/v1/jobs", Jobs.json("naive", "b"), "Idempotency-Key", "k").id())
        .isNotEqualTo(job);
    DatasetApi sales =
        new DatasetApi(north, "sales")
            .start("{'horizon': 2, 'method': 'naive'}", Sales.csv(0, 30, "a"));
    new DatasetApi(south, "sales").observe(Sales.csv(30, 31, "a"));

    assertThat(south.status(job).path("author").asText()).isEqualTo("north");
    assertThat(sales.json("/changes").findValuesAsText("author"))
        .containsExactly("south", "north", "north");
    south.delete("/v1/jobs/" + job).isProblem(403, "north's");
    south.delete(sales.path()).isProblem(403, "north's");
    south.post("/v1/tokens", "{\"name\": \"x\", \"role\": \"admin\"}").isProblem(403, "admin");
    assertThat(north.delete("/v1/jobs/" + job).status()).isEqualTo(204);
    assertThat(admin.delete(sales.path()).status()).isEqualTo(204);
  }

  @Test
  void oneTokenCannotFillTheQueueOrKeepTheOthersWaiting() {
    start("service.max-queued=6", "service.max-running=2");
    Api greedy = as("greedy", "planner");
    Api other = as("other", "planner");
    List<String> endless =
        IntStream.range(0, 3)
            .mapToObj(job -> greedy.post("/v1/jobs" + Jobs.ENDLESS, Jobs.csv(4, 1)).id())
            .toList();
    greedy
        .post("/v1/jobs" + Jobs.ENDLESS, Jobs.csv(4, 1))
        .isProblem(429, "greedy", "service.max-queued-each");
    String small = other.post("/v1/jobs", Jobs.json("naive", "a")).id();

    greedy.post("/v1/jobs/" + endless.get(0) + "/cancel", "");

    assertThat(other.awaitEnd(small).path("state").asText()).isEqualTo("succeeded");
  }

  @Test
  void aTokenIsStoredOnlyAsItsDigestAndItsStreamEndsWithIt() throws Exception {
    start();
    String token = token("night", "reader");
    new DatasetApi(admin, "sales").put("{'horizon': 2}");
    Cli.in(environment, "token", "create", "night", "--role", "reader", "--server", admin.address())
        .failedWith(1, "already");
    Cli.in(environment, "token", "create", "admin", "--role", "reader", "--server", admin.address())
        .failedWith(2, "cannot be named");
    Cli.in(environment, "token", "create", "x", "--role", "boss", "--server", admin.address())
        .failedWith(2, "reader, planner or admin");
    assertThat(Cli.in(environment, "token", "list", "--server", admin.address()).succeeded())
        .containsPattern("night +reader +admin")
        .doesNotContain(token);
    Cli.run("backup", "--data-dir", folder.resolve("data"), "--output", folder.resolve("copy.db"))
        .succeeded();
    assertThat(new String(Files.readAllBytes(folder.resolve("copy.db")), UTF_8))
        .contains("night")
        .doesNotContain(token.substring(4));
    var stream =
        HttpClient.newHttpClient()
            .send(
                HttpRequest.newBuilder(URI.create(admin.address() + "/v1/datasets/sales/events"))
                    .header("Authorization", "Bearer " + token)
                    .build(),
                java.net.http.HttpResponse.BodyHandlers.ofLines());

    Cli.in(environment, "token", "revoke", "night", "--server", admin.address()).succeeded();

    assertThat(stream.statusCode()).isEqualTo(200);
    assertThat(stream.body().toList()).noneMatch(line -> line.startsWith("data"));
    new Api(admin.address())
        .get("/v1/jobs", "Authorization", "Bearer " + token)
        .isProblem(401, "revoked");
  }
}
