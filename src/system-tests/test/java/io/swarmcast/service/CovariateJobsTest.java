package io.swarmcast.service;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.swarmcast.Jobs;
import io.swarmcast.Shops;
import io.swarmcast.cli.Cli;
import io.swarmcast.service.jobs.Json;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class CovariateJobsTest extends ServiceFixture {
  private static final String PAST = Shops.csv(0, Shops.DAYS);
  private static final String FUTURE = Shops.csv(Shops.DAYS, Shops.DAYS + Shops.HORIZON);
  private static final String QUERY =
      "/v1/jobs?horizon=14&method=mimo&known=promo&quantiles=0.9&explain=true";

  private static String expected() {
    return Jobs.forecast(
        Shops.csv(0, Shops.DAYS + Shops.HORIZON),
        "--horizon",
        14,
        "--method",
        "mimo",
        "--known",
        "promo",
        "--quantiles",
        0.9);
  }

  private static Api.Reply post(Api api, String path, String... namesAndFiles) {
    StringBuilder body = new StringBuilder();
    for (int i = 0; i < namesAndFiles.length; i += 2) {
      body.append(
          "--cut\r\nContent-Disposition: form-data; name=\""
              + namesAndFiles[i]
              + "\"\r\n\r\n"
              + namesAndFiles[i + 1]
              + "\r\n");
    }
    return api.post(
        path,
        body + "--cut--\r\n",
        "Content-Type",
        "multipart/form-data; boundary=cut",
        "Idempotency-Key",
        "one");
  }

  @Test
  void aFormGivesTheCommandsBytesAndItsFutureIsPartOfItsIdentity() {
    Api api = serve();
    post(api, QUERY, "data", PAST).isProblem(400, "shop0", "2023-10-09");
    post(api, QUERY, "future", FUTURE).isProblem(400, "no part named data");
    post(api, QUERY, "data", PAST, "horizon", "3").isProblem(400, "\"horizon\"", "query");
    assertThat(
            post(api, "/v1/inspect?known=promo", "data", PAST, "future", FUTURE)
                .json()
                .get("columns")
                .toString())
        .isEqualTo("[\"y\",\"promo\"]");
    String id = post(api, QUERY, "data", PAST, "future", FUTURE).id();
    assertThat(api.csv(id)).isEqualTo(expected());
    assertThat(api.get("/v1/jobs/" + id + "/files/explain.csv").body())
        .startsWith("unique_id,ds,baseline,promo\n");
    assertThat(
            api.get("/v1/jobs/" + id + "/result").json().at("/series/0/effects/promo/3").asDouble())
        .isGreaterThan(35);
    post(api, QUERY, "data", PAST, "future", FUTURE.replace("yes", "no"))
        .isProblem(422, "another body");
  }

  @Test
  void aPartMayBeAsLargeAsAnyBody() {
    Api api = serve();
    String padded = PAST + "\r\n".repeat(4_500_000);
    assertThat(api.csv(post(api, QUERY, "data", padded, "future", FUTURE).id()))
        .isEqualTo(expected());
  }

  /** The job as JSON, which is also what Kafka takes. */
  static ObjectNode json() {
    ObjectNode job =
        Json.object().put("horizon", 14).put("method", "mimo").putPOJO("quantiles", List.of(0.9));
    for (int shop = 0; shop < 2; shop++) {
      job.withArray("series")
          .addObject()
          .put("id", "shop" + shop)
          .put("start", Shops.START.toString())
          .put("frequency", "daily")
          .putPOJO("values", Shops.sales(shop))
          .putObject("known")
          .putPOJO("promo", Shops.promotions(shop));
    }
    return job;
  }

  @Test
  void aJsonJobGivesTheSameBytesAndNamesWhatIsWrong() {
    Api api = serve();
    assertThat(api.csv(api.post("/v1/jobs", Json.text(json())).id())).isEqualTo(expected());
    api.post("/v1/jobs", Json.text(json().put("horizon", 15)))
        .isProblem(400, "shop0", "2023-10-23");
    Function<String, Api.Reply> with =
        fields ->
            api.post(
                "/v1/jobs",
                ("{'horizon': 1, 'series': [{'values': [1, 2], " + fields + "}]}")
                    .replace('\'', '"'));
    with.apply("'past': {'a': [1]}").isProblem(400, "covariate \"a\"", "1 value");
    with.apply("'known': {'a': [1, 'x', 2]}").isProblem(400, "/series/0/known/a/1");
    with.apply("'static': {'a': [1]}").isProblem(400, "one number or label");
    api.post(
            "/v1/jobs",
            Json.text(json().putPOJO("events", List.of(Map.of("name", "fair", "date", "soon")))))
        .isProblem(400, "/events/0/date");
  }

  @Test
  void theServerFlagSendsTheFutureAndTheEvents() throws IOException {
    Object[] flags = {
      "--horizon",
      14,
      "--method",
      "mimo",
      "--known",
      "promo",
      "--future",
      Files.writeString(folder.resolve("future.csv"), FUTURE),
      "--events",
      Files.writeString(folder.resolve("events.csv"), "name,date\nfair,2023-10-11\n")
    };
    Cli here =
        Cli.withInput(
            PAST, false, Stream.concat(Stream.of("forecast", "-"), Stream.of(flags)).toArray());
    assertThat(here.err()).contains("the event \"fair\"");
    assertThat(
            Cli.withInput(
                PAST,
                false,
                Stream.concat(
                        Stream.of("forecast", "-", "--server", serve().address()), Stream.of(flags))
                    .toArray()))
        .isEqualTo(here);
  }

  @Test
  void aVersionTwoFolderResumesAJobWithItsFuture() throws IOException {
    Files.copy(
        Path.of("src/system-tests/test/resources/data-v2/swarmcast.db"),
        Files.createDirectory(folder.resolve("data")).resolve("swarmcast.db"));
    Api api = serve("service.retention=forever");
    String id = api.get("/v1/jobs").json().at("/jobs/0/id").asText();
    assertThat(api.csv(id)).isEqualTo("unique_id,ds,forecast\ny,2024-01-04,7\n");
    assertThat(api.status(id).get("notes").toString()).contains("naive ignores covariates");
  }
}
