package io.swarmcast.service;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.networknt.schema.JsonSchemaFactory;
import com.networknt.schema.SpecVersion;
import io.swarmcast.Await;
import io.swarmcast.service.http.OpenApi;
import io.swarmcast.service.jobs.Json;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;

/** A client that holds every reply against the OpenAPI document. */
public record Api(String address, List<String> always) {
  public static final JsonNode DOCUMENT = OpenApi.document();

  private static final HttpClient CLIENT =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
  private static final Map<JsonNode, com.networknt.schema.JsonSchema> SCHEMAS =
      new ConcurrentHashMap<>();

  public record Reply(int status, String body, java.net.http.HttpHeaders headers) {
    public JsonNode json() {
      return Json.read(body, JsonNode.class);
    }

    public String header(String name) {
      return headers.firstValue(name).orElse("");
    }

    public String id() {
      assertThat(status).as(body).isEqualTo(202);
      return json().path("id").asText();
    }

    public void isProblem(int expected, String... words) {
      assertThat(status).as(body).isEqualTo(expected);
      assertThat(header("Content-Type")).isEqualTo("application/problem+json");
      assertThat(json().path("status").asInt()).isEqualTo(expected);
      assertThat(json().path("detail").asText()).contains(words);
    }
  }

  public Api(String address) {
    this(address, List.of());
  }

  public Reply get(String path, String... headers) {
    return send("GET", path, HttpRequest.BodyPublishers.noBody(), headers);
  }

  public Reply post(String path, String body, String... headers) {
    return send("POST", path, HttpRequest.BodyPublishers.ofString(body), headers);
  }

  public Reply delete(String path) {
    return send("DELETE", path, HttpRequest.BodyPublishers.noBody());
  }

  public Reply send(String method, String path, HttpRequest.BodyPublisher body, String... headers) {
    HttpRequest.Builder request =
        HttpRequest.newBuilder(URI.create(address + path)).method(method, body);
    List<String> all = Stream.concat(always.stream(), Stream.of(headers)).toList();
    for (int i = 0; i < all.size(); i += 2) {
      request.header(all.get(i), all.get(i + 1));
    }
    try {
      HttpResponse<String> response =
          CLIENT.send(request.build(), HttpResponse.BodyHandlers.ofString());
      Reply reply = new Reply(response.statusCode(), response.body(), response.headers());
      check(method, path.replaceAll("\\?.*", ""), reply);
      return reply;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } catch (InterruptedException e) {
      throw new AssertionError(e);
    }
  }

  private static void check(String method, String path, Reply reply) {
    JsonNode operation =
        DOCUMENT.path("paths").properties().stream()
            .filter(entry -> path.matches(entry.getKey().replaceAll("\\{\\w+}", "[^/]+")))
            .map(entry -> entry.getValue().get(method.toLowerCase(Locale.ROOT)))
            .filter(Objects::nonNull)
            .findFirst()
            .orElse(null);
    if (operation == null) {
      assertThat(reply.status).isIn(400, 401, 404, 405);
      return;
    }
    JsonNode response = operation.path("responses").path(Integer.toString(reply.status));
    assertThat(response.isMissingNode())
        .as("%s %s does not document %d: %s", method, path, reply.status, reply.body)
        .isFalse();
    if (reply.status != 204) {
      String type = reply.header("Content-Type").replaceAll(";.*", "");
      JsonNode schema =
          (response.has("$ref")
                  ? DOCUMENT.at(response.get("$ref").asText().substring(1))
                  : response)
              .path("content")
              .path(type)
              .get("schema");
      assertThat(schema).as("%s %s does not document %s", method, path, type).isNotNull();
      if (type.endsWith("json")) {
        assertThat(violations(schema, reply.json())).as(reply.body).isEmpty();
      }
    }
  }

  public static Set<?> violations(JsonNode schema, JsonNode value) {
    return SCHEMAS
        .computeIfAbsent(
            schema,
            key ->
                JsonSchemaFactory.getInstance(SpecVersion.VersionFlag.V202012)
                    .getSchema(
                        key.<ObjectNode>deepCopy().set("components", DOCUMENT.get("components"))))
        .validate(value);
  }

  public JsonNode status(String id) {
    return get("/v1/jobs/" + id).json();
  }

  public JsonNode awaitEnd(String id) {
    Await.until(() -> !status(id).get("finished").isNull());
    return status(id);
  }

  public String csv(String id) {
    JsonNode status = awaitEnd(id);
    assertThat(status.path("state").asText()).as(status.toString()).isEqualTo("succeeded");
    return get("/v1/jobs/" + id + "/result", "Accept", "text/csv").body();
  }

  public JsonNode cluster() {
    return get("/v1/cluster").json();
  }
}
