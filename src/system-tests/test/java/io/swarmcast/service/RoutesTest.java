package io.swarmcast.service;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.swarmcast.Await;
import io.swarmcast.Jobs;
import io.swarmcast.Samples;
import io.swarmcast.core.Text;
import io.swarmcast.io.write.SeriesCsv;
import io.swarmcast.series.Series;
import io.swarmcast.service.jobs.Json;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RoutesTest extends ServiceFixture {
  private static final String HOSTILE =
      "=cmd|'</script><img src=x onerror=alert(1)>\"; DROP TABLE jobs;--";

  @Test
  void aJsonJobGivesTheCommandsBytesAndItsIdsStayText() {
    Api api = serve();
    String job =
        Jobs.json("pso-mismo", "a", HOSTILE)
            .replace("\"horizon\"", "\"level\":[80,95],\"horizon\"");
    assertThat(
            Api.violations(
                Api.DOCUMENT.at("/components/schemas/JobRequest"), Json.read(job, JsonNode.class)))
        .isEmpty();
    Api.Reply accepted = api.post("/v1/jobs", job);
    String path = "/v1/jobs/" + accepted.id();
    assertThat(accepted.header("Location")).isEqualTo(path);
    String file =
        new SeriesCsv(
                Stream.of("a", HOSTILE)
                    .map(
                        id ->
                            Series.of(
                                id,
                                LocalDate.of(2020, 1, 1),
                                "monthly",
                                Samples.seasonal(40, 12, id.length())))
                    .toList())
            .asString();
    String csv = api.csv(accepted.id());
    assertThat(csv)
        .isEqualTo(Jobs.forecast(file, "--horizon", 3, "--method", "pso-mismo", "--level", "80,95"))
        .contains("\"'=cmd");
    JsonNode result = api.get(path + "/result").json();
    assertThat(result.at("/series/1/id").asText()).isEqualTo(HOSTILE);
    assertThat(result.at("/series/0/forecast-hi-95/0").asDouble())
        .isEqualTo(Double.parseDouble(csv.lines().toList().get(1).split(",", -1)[6]));
    Api.Reply report = api.get(path + "/report");
    assertThat(report.body()).doesNotContain("<img");
    assertThat(report.header("Content-Security-Policy")).startsWith("sandbox");
    assertThat(report.header("X-Content-Type-Options")).isEqualTo("nosniff");
    api.post(path + "/cancel", "").isProblem(409, "succeeded");
    assertThat(api.delete(path).status()).isEqualTo(204);
    api.get(path).isProblem(404, accepted.id());
  }

  @Test
  void aBacktestHasItsFilesAndNoNameLeavesItsJob() {
    Api api = serve();
    String id =
        api.post(
                "/v1/jobs?kind=evaluate&horizon=4&methods=theta&methods=mimo&windows=2",
                Jobs.csv(3, 1))
            .id();
    assertThat(api.csv(id)).startsWith("method,smape").contains("theta", "mimo");
    assertThat(api.get("/v1/jobs/" + id + "/result").json().at("/summary/1/smape").asDouble())
        .isBetween(0.1, 10.0);
    assertThat(api.status(id).get("files"))
        .hasSize(9)
        .allSatisfy(
            name ->
                assertThat(api.get("/v1/jobs/" + id + "/files/" + name.asText()).status())
                    .isEqualTo(200));
    for (String name :
        List.of("..%2F..%2Fswarmcast.db", "%2Fetc%2Fpasswd", ".verdict", "'%20OR%201=1--")) {
      api.get("/v1/jobs/" + id + "/files/" + name).isProblem(404, "summary.csv");
    }
  }

  @Test
  void eventsRiseToTheEnd() {
    Api api = serve();
    String id = api.post("/v1/jobs?horizon=6", Jobs.csv(12, 1)).id();
    List<JsonNode> events =
        api.get("/v1/jobs/" + id + "/events")
            .body()
            .lines()
            .filter(line -> line.startsWith("data: "))
            .map(line -> Json.read(line.substring(6), JsonNode.class))
            .toList();
    assertThat(events)
        .hasSizeGreaterThan(1)
        .allMatch(
            event -> Api.violations(Api.DOCUMENT.at("/components/schemas/Job"), event).isEmpty());
    assertThat(events.stream().map(event -> event.get("progress").asDouble()).toList())
        .isSorted()
        .endsWith(1.0);
  }

  @Test
  void failedSeriesAreCountedAndOnlyAllOfThemFailAJob() {
    Api api = serve();
    String empty = "{\"id\":\"empty\",\"values\":[null,null]}";
    JsonNode some =
        api.awaitEnd(
            api.post("/v1/jobs", "{\"horizon\":2,\"series\":[{\"values\":[1,2,3]}," + empty + "]}")
                .id());
    assertThat(
            some.get("state").asText()
                + some.get("succeeded")
                + some.get("failed")
                + some.at("/errors/0/id").asText())
        .isEqualTo("succeeded11empty");
    String all = api.post("/v1/jobs", "{\"horizon\":2,\"series\":[" + empty + "]}").id();
    assertThat(api.awaitEnd(all).get("state").asText()).isEqualTo("failed");
    api.get("/v1/jobs/" + all + "/result").isProblem(409, "it has no values");
  }

  @Test
  void aKeyGivesTheSameJobOrARefusal() {
    Api api = serve();
    Set<String> ids =
        IntStream.range(0, 8)
            .parallel()
            .mapToObj(
                i -> api.post("/v1/jobs", Jobs.json("naive", "a"), "Idempotency-Key", "k").id())
            .collect(Collectors.toSet());
    assertThat(ids).hasSize(1);
    api.post("/v1/jobs", Jobs.json("theta", "a"), "Idempotency-Key", "k")
        .isProblem(422, ids.iterator().next());
    api.post("/v1/jobs?horizon=2&method=naive", Jobs.csv(1, 1), "Idempotency-Key", "file").id();
    api.post("/v1/jobs?horizon=3&method=naive", Jobs.csv(1, 1), "Idempotency-Key", "file")
        .isProblem(422, "other options");
    assertThat(api.get("/v1/jobs").json().get("jobs")).hasSize(2);
  }

  @Test
  void theListIsPaged() {
    Api api = serve();
    List<String> ids = new ArrayList<>();
    IntStream.range(0, 5)
        .forEach(i -> ids.add(0, api.post("/v1/jobs", Jobs.json("naive", "a")).id()));
    ids.forEach(api::awaitEnd);
    List<String> listed = new ArrayList<>();
    for (String next = "/v1/jobs?limit=2&state=succeeded"; next != null; ) {
      JsonNode page = api.get(next).json();
      listed.addAll(page.findValuesAsText("id"));
      next = page.get("next").textValue();
    }
    assertThat(listed).isEqualTo(ids);
    assertThat(api.get("/v1/jobs?state=failed").json().get("jobs")).isEmpty();
    api.get("/v1/jobs?limit=0").isProblem(400, "limit", "\"0\"");
  }

  @Test
  void aSmallJobPassesAnEndlessOneAndACancelFreesTheWorkers() {
    Api api = serve("service.max-queued=2", "service.max-streams=0", "engine.threads=2");
    String endless =
        api.post("/v1/jobs" + Jobs.ENDLESS, Jobs.csv(8, 1), "Idempotency-Key", "first").id();
    Await.until(
        () ->
            api.cluster().at("/nodes/0/busy").asInt() == 2
                && api.status(endless).get("stage").asText().equals("fitting"));
    assertThat(api.csv(api.post("/v1/jobs", Jobs.json("pso-mismo", "a")).id())).hasLineCount(4);
    api.get("/v1/jobs/" + endless + "/result").isProblem(409, "running");
    api.get("/v1/jobs/" + endless + "/events").isProblem(429, "service.max-streams");

    String second = api.post("/v1/jobs" + Jobs.ENDLESS, Jobs.csv(1, 1)).id();
    Api.Reply full = api.post("/v1/jobs", Jobs.json("naive", "a"));
    full.isProblem(429, "queue is full");
    assertThat(full.header("Retry-After")).containsOnlyDigits();
    assertThat(api.post("/v1/jobs" + Jobs.ENDLESS, Jobs.csv(8, 1), "Idempotency-Key", "first").id())
        .isEqualTo(endless);

    assertThat(api.post("/v1/jobs/" + endless + "/cancel", "").json().get("state").asText())
        .isEqualTo("cancelled");
    api.delete("/v1/jobs/" + second);
    Await.until(() -> api.cluster().at("/nodes/0/busy").asInt() == 0);
    assertThat(api.get("/metrics").body())
        .contains(
            "swarmcast_jobs{state=\"cancelled\"} 1",
            "swarmcast_slots_busy 0",
            "swarmcast_queue_jobs 0",
            "swarmcast_task_seconds_count");
  }

  @Test
  void endedJobsExpire() {
    Api api = serve("service.retention=200ms");
    String id = api.post("/v1/jobs", Jobs.json("naive", "a")).id();
    Await.until(() -> api.get("/v1/jobs/" + id).status() == 404);
    assertThat(api.get("/v1/jobs").json().get("jobs")).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "2020-01-31,monthly,2020-04-30",
    "2020Q2,quarterly,2021-01-01",
    "2020,yearly,2023-01-01",
    "10,monthly,13",
    "2020-01-01 09:00,15min,2020-01-01T09:45:00",
    "2020-01-01T23:00:00+02:00,hourly,2020-01-02T02:00:00+02:00"
  })
  void aStartIsContinued(String start, String frequency, String next) {
    Api api = serve();
    assertThat(
            api.csv(
                api.post(
                        "/v1/jobs",
                        Text.format(
                            "{\"horizon\":1,\"method\":\"naive\",\"series\":[{\"id\":\"a\",\"start\":\"%s\",\"frequency\":\"%s\",\"values\":[1,2,3]}]}",
                            start, frequency))
                    .id()))
        .endsWith("a," + next + ",3\n");
  }
}
