package io.swarmcast.service.http;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import io.swarmcast.Background;
import io.swarmcast.Jobs;
import io.swarmcast.Subprocess;
import io.swarmcast.core.RefusedException;
import io.swarmcast.service.Api;
import io.swarmcast.service.ServiceFixture;
import io.swarmcast.service.jobs.Json;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.net.URI;
import java.net.http.HttpRequest;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.junit.jupiter.api.Test;

class RefusalsTest extends ServiceFixture {
  @Test
  void theDocumentHasEveryRouteAndNoOther() {
    assertThat(
            HttpServer.routes(
                    new Services(null, null, null, null, new OperationsRoutes(null, null, null)),
                    null,
                    null)
                .stream()
                .map(route -> route.method().toLowerCase(Locale.ROOT) + " " + route.path()))
        .containsExactlyInAnyOrderElementsOf(
            Api.DOCUMENT.get("paths").properties().stream()
                .flatMap(
                    path ->
                        path.getValue().properties().stream()
                            .map(method -> method.getKey() + " " + path.getKey()))
                .toList());
    assertThat(serve().get("/openapi.json").json()).isEqualTo(Api.DOCUMENT);
  }

  @Test
  void aMalformedJobIsToldWhereAndHow() {
    Api api = serve();
    String cases =
        """
        {"horizon": 3, | not valid | line 1
        {"horizon": 3, "horizon": 4} | Duplicate
        {"horizon": 3, SERIES} {} | nothing after
        {SERIES} | no horizon
        {"horizon": 2.5, SERIES} | "2.5"
        {"horizon": 0, SERIES} | from 1 to
        {"horizon": 3} | no series
        {"horizn": 3, SERIES} | Did you mean horizon?
        {"horizon": 3, "kind": "guess", SERIES} | forecast, evaluate, predict, tune or optimise
        {"horizon": 3, "kind": "predict", SERIES} | needs a saved model
        {"horizon": 3, "method": "pso", SERIES} | no method "pso"
        {"horizon": 3, "level": [180], SERIES} | level | "180"
        {"horizon": 3, "preset": "../../etc/passwd", SERIES} | no preset
        {"horizon": 3, "seed": "${HOME}", SERIES} | "${HOME}"
        {"horizon": 3, "threads": 64, SERIES} | no option "threads"
        {"horizon": 3, "settings": {"engine.threads": 64}, SERIES} | a job cannot change
        {"horizon": 3, "settings": {"swarmcast": {"datasets.cache": "/tmp"}}, SERIES} | a job cannot change
        {"horizon": 3, "settings": {"akka.actor.provider": "x"}, SERIES} | no setting
        {"horizon": 3, "series": [{"values": [1, "x"]}]} | /series/0/values/1 | "x"
        {"horizon": 3, "series": [{"values": [1e999]}]} | finite
        {"horizon": 3, "series": [{"values": [1], "start": "2020-02-30", "frequency": "daily"}]} | /series/0/start | 2020-02-30
        {"horizon": 3, "series": [{"values": [1], "start": "2020-01-01"}]} | no frequency
        {"horizon": 3, "series": [{"id": "a", "values": [1]}, {"id": "a", "values": [1]}]} | two series
        {"horizon": 30, "kind": "evaluate", SERIES} | long enough
        ds,y | ?horizon=12
        """;
    cases
        .lines()
        .map(line -> line.split(" \\| ", -1))
        .forEach(
            parts ->
                api.post(
                        "/v1/jobs",
                        parts[0].replace("SERIES", "\"series\": [{\"values\": [1, 2, 3]}]"))
                    .isProblem(400, Arrays.copyOfRange(parts, 1, parts.length)));
    api.post("/v1/jobs", "{\"settings\":" + "{\"a\":".repeat(100_000)).isProblem(400, "nesting");
    api.post("/v1/jobs?horizon=3&name=sales.csv", "ds,y\n2020-01-01,1\n2020-01-01,2\n")
        .isProblem(400, "sales.csv", "2020-01-01");
    api.post("/v1/jobs?horizon=3", "--x", "Content-Type", "multipart/form-data; boundary=x")
        .isProblem(400, "curl -F data=@FILE");
    api.post(
            "/v1/jobs?horizon=3", "ds,y1,52,6", "Content-Type", "application/x-www-form-urlencoded")
        .isProblem(400, "--data-binary");
    api.post("/v1/jobs?horizon=3", Jobs.json("naive", "a"))
        .isProblem(400, "Move the query's options");
    api.get("/v2/jobs").isProblem(404, "/openapi.json");
    api.delete("/v1/jobs").isProblem(405, "POST, GET");
    assertThat(api.get("/v1/jobs").json().get("jobs")).isEmpty();
  }

  @Test
  void aLargeBodyIsRefusedWithOrWithoutItsLength() {
    Api api = serve("service.max-body-megabytes=1");
    for (int i = 0; i < 6; i++) {
      api.post("/v1/jobs", " ".repeat(3_000_000)).isProblem(413, "service.max-body-megabytes");
      api.send(
              "POST",
              "/v1/jobs",
              HttpRequest.BodyPublishers.ofInputStream(
                  () -> new ByteArrayInputStream(new byte[3_000_000])))
          .isProblem(413, "1 MB");
    }
    assertThat(api.post("/v1/jobs", Jobs.json("naive", "a") + " ".repeat(900_000)).status())
        .isEqualTo(202);
  }

  @Test
  void withoutATokenOtherOriginsAndHostsAreRefused() throws IOException {
    Api api = serve();
    api.post("/v1/jobs", Jobs.json("naive", "a"), "Origin", "http://other.example")
        .isProblem(403, "another origin");
    api.get("/v1/jobs", "Origin", "null").isProblem(403, "another origin");
    api.get("/v1/jobs", "Sec-Fetch-Site", "same-site").isProblem(403, "another origin");
    assertThat(
            api.get("/v1/jobs", "Origin", api.address(), "Sec-Fetch-Site", "same-origin").status())
        .isEqualTo(200);
    assertThat(
            raw(
                api,
                "GET /v1/jobs HTTP/1.1\r\nHost: 127.0.0.1.other.example\r\nConnection: close\r\n\r\n"))
        .contains(" 403 ", "application/problem+json");
    assertThat(raw(api, "GET / HTTP/1.1\r\nno header\r\n\r\n"))
        .contains(" 400 ", "application/problem+json");
  }

  private static String raw(Api api, String request) throws IOException {
    try (Socket socket =
        new Socket(InetAddress.getLoopbackAddress(), URI.create(api.address()).getPort())) {
      socket.getOutputStream().write(request.getBytes(UTF_8));
      return new String(socket.getInputStream().readAllBytes(), UTF_8);
    }
  }

  @Test
  void anotherAddressNeedsAToken() {
    assertThatThrownBy(() -> new AccessControl("0.0.0.0", Map.of()))
        .isInstanceOf(RefusedException.class)
        .hasMessageContaining("SWARMCAST_TOKEN");
  }

  @Test
  void aTokenGuardsAllButProbesAndPagesAndIsNeverLogged() throws IOException {
    ProcessBuilder command =
        Background.command(
            "serve", "--port", 0, "--data-dir", folder.resolve("data"), "--set", "log.format=json");
    command.environment().putAll(Map.of("SWARMCAST_TOKEN", "s3cret+/=", "SWARMCAST_LOG", "debug"));
    Background process = own(new Background(command));
    Api stranger = new Api(process.address());
    for (String path : List.of("/v1/jobs", "/v1/jobs/x/report", "/v1/cluster", "/metrics")) {
      stranger.get(path).isProblem(401, "needs its token");
      stranger.get(path, "Authorization", "Bearer s3cret\"").isProblem(401, "wrong");
    }
    stranger.post("/v1/jobs", Jobs.json("naive", "a")).isProblem(401, "Bearer");
    assertThat(List.of("/", "/health/live", "/health/ready", "/assets/dashboard.js"))
        .allMatch(path -> stranger.get(path).status() == 200);
    Api owner = new Api(stranger.address(), List.of("Authorization", "Bearer s3cret+/="));
    String id = owner.post("/v1/jobs", Jobs.json("naive", "a")).id();
    assertThat(
            Json.read(process.await("(?m)^.*Ended as succeeded.*$"), JsonNode.class)
                .at("/mdc/job")
                .asText())
        .isEqualTo(id);
    assertThat(process.terminate()).isZero();
    assertThat(process.log()).doesNotContain("s3cret");
  }

  @Test
  void httpsIsASetting() throws Exception {
    Path keys = certificates("keys", "127.0.0.1");
    String address = serve("service.tls.key-store=" + keys.resolve("127.0.0.1.p12")).address();
    Subprocess run =
        Subprocess.run(
            Subprocess.swarmcast(
                List.of(
                    "-Djavax.net.ssl.trustStore=" + keys.resolve("trust.p12"),
                    "-Djavax.net.ssl.trustStorePassword=a password"),
                "forecast",
                "datasets/air-passengers.csv",
                "--horizon",
                "2",
                "--method",
                "naive",
                "--server",
                address));
    assertThat(address).startsWith("https://");
    assertThat(run.out()).as(run.err()).contains("1961-02-01,432");
    environment.put("SWARMCAST_TLS_PASSWORD", "wrong");
    assertThatThrownBy(() -> serve("service.tls.key-store=" + keys.resolve("127.0.0.1.p12")))
        .hasMessageContaining("SWARMCAST_TLS_PASSWORD");
  }
}
